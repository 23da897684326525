// fiftyway.com, which a command prompt finds before fiftyway.exe.
//
// A prompt does not wait for a program that has no console of its own, so it would miss the exit
// code. It waits for this one, which runs the other with the same command line.

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { CANNOT_RUN = 2, LONGEST_PATH = 32768 };

// The program hears Ctrl-C too, and finishes its files before it ends.
static BOOL WINAPI keep_waiting(DWORD event) {
    (void)event;
    return TRUE;
}

int main(void) {
    static wchar_t program[LONGEST_PATH];
    DWORD length = GetModuleFileNameW(NULL, program, LONGEST_PATH);
    if (length < 3 || length >= LONGEST_PATH) return CANNOT_RUN;
    wcscpy(program + length - 3, L"exe");

    STARTUPINFOW start = {
        .cb = sizeof start,
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
        .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
        .hStdError = GetStdHandle(STD_ERROR_HANDLE),
    };
    PROCESS_INFORMATION child;
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) {
        fprintf(stderr, "error: cannot run the fiftyway.exe beside this file (error %lu)\n", GetLastError());
        return CANNOT_RUN;
    }

    SetConsoleCtrlHandler(keep_waiting, TRUE);
    WaitForSingleObject(child.hProcess, INFINITE);
    DWORD code = CANNOT_RUN;
    GetExitCodeProcess(child.hProcess, &code);
    return (int)code;
}
