// An editor's side of a session, on top of Microsoft's client.

import assert from "node:assert/strict";
import { ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { DebugProtocol } from "@vscode/debugprotocol";

export const FIFTYWAY: string = process.env.FIFTYWAY_PROGRAM ?? "fiftyway";
/** Only so that a test that has failed comes to an end. */
const PATIENCE_MS = 900_000;

export type Stop = DebugProtocol.StoppedEvent["body"];
export type Wish = Omit<DebugProtocol.SourceBreakpoint, "line"> & { at: string };
export type Step = "continue" | "next" | "stepIn" | "stepOut" | "stepBack" | "reverseContinue" | "pause";

export class Editor extends DebugClient {
    readonly adapter: ChildProcess;
    /** The lines of the debug console. */
    readonly console: string[] = [];
    /** All that the adapter has written to each of its streams. */
    readonly written = { stdout: "", stderr: "" };

    constructor(readonly folder: string) {
        super(FIFTYWAY, "dap", "fiftyway");
        this.defaultTimeout = PATIENCE_MS;
        this.adapter = spawn(FIFTYWAY, ["dap"]);
        this.connect(this.adapter.stdout!, this.adapter.stdin!);
        this.adapter.stdout!.on("data", (data: Buffer) => (this.written.stdout += data.toString("latin1")));
        this.adapter.stderr!.on("data", (data: Buffer) => (this.written.stderr += data.toString()));
        this.on("output", (event: DebugProtocol.OutputEvent) => this.console.push(event.body.output.trim()));
    }

    /** The client's own leaves a timer behind. */
    override async waitForEvent(name: string): Promise<DebugProtocol.Event> {
        return (await once(this, name, { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
    }

    path(name: string): string {
        return path.join(this.folder, name);
    }

    run(program: string, ...args: string[]): string {
        return execFileSync(program, args, { cwd: this.folder, encoding: "latin1" });
    }

    /** The place of the first line of a file that holds this text. */
    find(file: string, text: string): { path: string; line: number } {
        const index = fs.readFileSync(this.path(file), "utf8").split("\n").findIndex((line) => line.includes(text));
        assert.ok(index >= 0, `${file} has no ${text}`);
        return { path: this.path(file), line: index + 1 };
    }

    /** Launches, and leaves the machine waiting for breakpoints. */
    async begin(configuration: object): Promise<void> {
        const launched = this.launch({ cwd: this.folder, headless: true, ...configuration });
        await Promise.all([this.waitForEvent("initialized"), launched]);
    }

    async breakAt(file: string, ...wishes: Wish[]): Promise<DebugProtocol.Breakpoint[]> {
        const breakpoints = wishes.map(({ at, ...rest }) => ({ line: this.find(file, at).line, ...rest }));
        const response = await this.setBreakpointsRequest({ source: { path: this.path(file) }, breakpoints });
        return response.body.breakpoints;
    }

    async until(request: Promise<unknown>): Promise<Stop> {
        return (await Promise.all([this.waitForEvent("stopped"), request]))[0].body;
    }

    /** Ends the configuration, and gives the line of the first stop. */
    async firstStop(): Promise<string> {
        await this.until(this.configurationDoneRequest());
        return this.line();
    }

    /** Gives the line of the next stop. */
    async go(step: Step, granularity?: DebugProtocol.SteppingGranularity): Promise<string> {
        await this.until(this.send(step, { threadId: 1, granularity }));
        return this.line();
    }

    async frames(): Promise<DebugProtocol.StackFrame[]> {
        return (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames;
    }

    /** The text of a frame's line, with single spaces. */
    async line(depth = 0): Promise<string> {
        const { source, line } = (await this.frames())[depth];
        const text = source ? fs.readFileSync(source.path!, "utf8").split("\n")[line - 1] : "";
        return text.trim().replace(/\s+/g, " ");
    }

    async scope(name: string, depth = 0): Promise<number> {
        const { scopes } = (await this.scopesRequest({ frameId: (await this.frames())[depth].id })).body;
        return scopes.find((scope) => scope.name === name)!.variablesReference;
    }

    async variables(variablesReference: number): Promise<Record<string, DebugProtocol.Variable>> {
        const { variables } = (await this.variablesRequest({ variablesReference })).body;
        return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
    }

    async values(reference: number): Promise<Record<string, string>> {
        const variables = Object.values(await this.variables(reference));
        return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
    }

    async value(expression: string, frameId?: number): Promise<string> {
        return (await this.evaluateRequest({ expression, frameId, context: "repl" })).body.result;
    }

    async number(expression: string): Promise<number> {
        return parseInt(await this.value(expression));
    }

    /** Nothing but messages may have gone to standard output. */
    checkOutput(): void {
        for (let rest = this.written.stdout; rest; ) {
            const header = /^Content-Length: (\d+)\r\n\r\n/.exec(rest);
            assert.ok(header, rest.slice(0, 80));
            JSON.parse(rest.slice(header[0].length, header[0].length + Number(header[1])));
            rest = rest.slice(header[0].length + Number(header[1]));
        }
    }
}

/** A test with an adapter of its own, in a copy of one of the programs' folders. */
export function session(name: string, program: string, body: (editor: Editor) => Promise<void>): void {
    test(name, async () => {
        const folder = fs.mkdtempSync(path.join(process.cwd(), "a b é "));
        fs.cpSync(path.join(__dirname, "../programs", program), folder, { recursive: true });
        const editor = new Editor(folder);
        const ended = once(editor.adapter, "close");
        const died = ended.then(() => assert.ok(editor.adapter.stdin!.writableEnded, editor.written.stderr));
        try {
            const done = body(editor);
            await Promise.race([done, died.then(() => done)]);
        } finally {
            editor.adapter.stdin!.end();
            await ended;
            fs.rmSync(folder, { recursive: true });
        }
        assert.equal(editor.adapter.exitCode, 0, editor.written.stderr);
        editor.checkOutput();
    });
}
