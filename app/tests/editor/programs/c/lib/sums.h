int square(int n);
int add_three(int a, int b, int c);
