#include <stdbool.h>
#include "lib/sums.h"

struct sprite {
    signed char x;
    unsigned y;
    unsigned frame : 3;
    signed speed : 4;
    struct sprite *next;
};

int total;
static unsigned char turns;
struct sprite sprites[2];
char name[8];
const char *motto;
int grid[2][3];
long distance;
float ratio;
bool finished;

static void prepare(void)
{
    sprites[0].next = &sprites[1];
    sprites[1].x = -5;
    sprites[1].y = 40000;
    sprites[1].frame = 5;
    sprites[1].speed = -3;
    name[0] = 'H';
    name[1] = 'i';
    motto = "Fifty ways";
    grid[1][2] = -300;
    distance = -100000;
    ratio = 1.5;
}

void main(void)
{
    prepare();
    for (int i = 1; i <= 4; i++) {
        volatile int side = i;
        total += square(side);
        turns++;
    }
    total = add_three(total, 20, 300);
    finished = true;
}
