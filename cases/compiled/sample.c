/* Makes a compiler use many kinds of instruction, relocation and directive. It needs no headers, and is never run. */
extern int outside(int, ...);
extern __thread int shared_count;
static __thread int own_count;
static char large[100000];
int counter;

struct block {
    long words[9];
};

struct __attribute__((packed)) unaligned {
    char tag;
    void *link;
} ring = {1, &ring};

int count(void) { return shared_count + ++own_count + __atomic_exchange_n(&counter, 1, __ATOMIC_SEQ_CST); }

int also_count(void) __attribute__((alias("count")));

long double mix(long double a, double b, float c, unsigned long long d) { return a * b + c / b - d; }

long long divide(long long a, long long b) { return a / b + __builtin_popcountll(a) + 0x123456789abcdefLL; }

__attribute__((noinline)) static int choose(int which) {
    switch (which) {
    case 1: return outside(1, "one");
    case 2: return 7;
    case 3: return outside(3, 2.5);
    case 4: return large[counter]++;
    case 5: return outside(which) + 1;
    case 7: return outside(7, large);
    default: return 0;
    }
}

int tail_call(int which) { return choose(which + 1); }

int jump(int which) {
    static void *const places[] = {&&first, &&second};
    goto *places[which];
first:
    return 1;
second:
    return outside(2);
}

struct block bump(struct block block) {
    block.words[1]++;
    return block;
}

void scale(float *restrict values, const short *restrict factors, int length) {
    for (int i = 0; i < length; i++) {
        values[i] = values[i] * factors[i] + 1.5f;
    }
}

__attribute__((constructor)) static void prepare(void) { outside(choose(counter)); }
