/* The volume of the unit ball in five dimensions, with a result that does not depend on the number of ranks.
 *
 *     mpirun -n 5 ./mpi_monte_carlo skips|streams ROUNDS [CHECKPOINT]
 *
 * The work comes in batches, and a batch's numbers depend on its index alone, never on the rank that gets it.
 * Hits are integers, so the order in which they are added does not matter either. A run that finds a
 * checkpoint goes on from there, on any number of ranks. */
#include <inttypes.h>
#include <luxrand.h>
#include <mpi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SEED = 2024, DIMENSIONS = 5, POINTS = 4096, DRAWS = DIMENSIONS * POINTS, BATCHES_A_ROUND = 24 };

struct progress {
    uint64_t rounds, hits;
    char engine[1024]; /* Luxrand's checkpoint of the one sequence, at the start of the next round */
};

static void require(bool condition, const char *problem) {
    if (condition) return;
    fprintf(stderr, "%s\n", problem);
    MPI_Abort(MPI_COMM_WORLD, 1);
}

static uint64_t count_hits(luxrand *rng) {
    static double x[DRAWS];
    require(rng, luxrand_error());
    luxrand_fill_f64(rng, x, DRAWS);
    uint64_t hits = 0;
    for (const double *point = x; point < x + DRAWS; point += DIMENSIONS) {
        double square = 0;
        for (int d = 0; d < DIMENSIONS; d++) square += point[d] * point[d];
        hits += square < 1;
    }
    return hits;
}

/* Skips: batches are consecutive pieces of one sequence, exactly as a serial program would use it. */
static luxrand *batch_by_skip(const luxrand *sequence, uint64_t batch_in_round) {
    luxrand *rng = luxrand_clone(sequence);
    luxrand_skip(rng, batch_in_round * DRAWS);
    return rng;
}

/* Streams: each batch has a sequence of its own, so it may use as many numbers as it likes. */
static luxrand *batch_by_stream(uint64_t batch) { return luxrand_new("ranluxpp", SEED, batch); }

static void read_progress(const char *path, const char *mode, struct progress *progress) {
    FILE *file = fopen(path, "r");
    if (!file) return;
    char saved_mode[8];
    require(fscanf(file, "%7s %" SCNu64 " %" SCNu64, saved_mode, &progress->rounds, &progress->hits) == 3 &&
                strcmp(saved_mode, mode) == 0 &&
                fread(progress->engine, 1, sizeof progress->engine - 1, file) > 0,
            "the checkpoint is damaged, or is of the other mode");
    fclose(file);
}

/* By way of another name, so that a job killed at any moment leaves a whole checkpoint. */
static void write_progress(const char *path, const char *mode, const struct progress *progress) {
    char draft[4096];
    require(snprintf(draft, sizeof draft, "%s.new", path) < (int)sizeof draft,
            "the checkpoint's name is too long");
    FILE *file = fopen(draft, "w");
    require(file &&
                fprintf(file, "%s %" PRIu64 " %" PRIu64 "\n%s", mode, progress->rounds, progress->hits,
                        progress->engine) > 0 &&
                fclose(file) == 0 && rename(draft, path) == 0,
            "cannot write the checkpoint");
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(argc >= 3 && (!strcmp(argv[1], "skips") || !strcmp(argv[1], "streams")) && atoi(argv[2]) > 0,
            "usage: mpi_monte_carlo skips|streams ROUNDS [CHECKPOINT]");
    const char *mode = argv[1], *path = argc > 3 && rank == 0 ? argv[3] : NULL;
    const bool by_skips = strcmp(mode, "skips") == 0;

    struct progress progress = {0};
    if (path) read_progress(path, mode, &progress);
    MPI_Bcast(&progress, sizeof progress, MPI_BYTE, 0, MPI_COMM_WORLD);
    luxrand *sequence = progress.rounds > 0 ? luxrand_restore(progress.engine, strlen(progress.engine))
                                            : luxrand_new("ranluxpp", SEED, 0);
    require(sequence, luxrand_error());

    while (progress.rounds < (uint64_t)atoi(argv[2])) {
        uint64_t hits = 0;
        for (int batch = rank; batch < BATCHES_A_ROUND; batch += ranks) {
            luxrand *rng = by_skips ? batch_by_skip(sequence, batch)
                                    : batch_by_stream(progress.rounds * BATCHES_A_ROUND + batch);
            hits += count_hits(rng);
            luxrand_free(rng);
        }
        MPI_Allreduce(MPI_IN_PLACE, &hits, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
        progress.hits += hits;
        progress.rounds++;
        luxrand_skip(sequence, BATCHES_A_ROUND * DRAWS);
        require(luxrand_save(sequence, NULL, progress.engine, sizeof progress.engine) <
                    sizeof progress.engine,
                "the engine's checkpoint does not fit");
        if (path) write_progress(path, mode, &progress);
    }

    const uint64_t points = progress.rounds * BATCHES_A_ROUND * POINTS;
    if (rank == 0)
        printf("%" PRIu64 " hits of %" PRIu64 ": volume %.4f\n", progress.hits, points,
               (1 << DIMENSIONS) * (double)progress.hits / (double)points);
    luxrand_free(sequence);
    MPI_Finalize();
    return 0;
}
