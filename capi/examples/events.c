/* A stream for every event, so that the result does not depend on the number of threads.
 *
 *     cc -fopenmp events.c $(pkg-config --cflags --libs luxrand)
 *
 * An event is a random walk of 100 normal steps. Its numbers depend on the seed and the event's index alone.
 */
#include <luxrand.h>
#include <stdio.h>

enum { SEED = 2024, EVENTS = 100000, STEPS = 100 };

static double squared_distance[EVENTS];

int main(void) {
#pragma omp parallel for
    for (int event = 0; event < EVENTS; event++) {
        double steps[STEPS], x = 0;
        luxrand_ranluxpp_normal_at(SEED, event, 0, steps, STEPS); /* seed, stream, position */
        for (int i = 0; i < STEPS; i++) x += steps[i];
        squared_distance[event] = x * x;
    }

    /* One thread adds up the results. OpenMP's reduction would round differently for each number of threads.
     */
    double sum = 0;
    for (int event = 0; event < EVENTS; event++) sum += squared_distance[event];
    printf("mean squared distance %.17g, theory %d\n", sum / EVENTS, STEPS);
    return 0;
}
