#include "sums.h"

static int turns;

int square(int n)
{
    turns += 100;
    return n * n;
}

int add_three(int a, int b, int third)
{
    volatile int two = a + b;
    return two + third;
}
