/* Each mpz and mpq function of the preload against GMP's own, for every sign, alias and size of output. Where GMP calls no malloc,
 * and where it leaves an output's limbs in place, the preload must do so too. That holds for the mpn functions as well. */

#define _GNU_SOURCE
#include <stdio.h>
#include <dlfcn.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

/* The program's definitions replace the C library's, for GMP and the preload too. */
static long allocations;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return allocations++, __libc_realloc(block, size); }

/* Every argument is a word, so one type calls them all. */
typedef long function(long, long, long, long, long, long, long);
static function *find(int ours, const char *prefix, const char *name) {
    char symbol[40];
    sprintf(symbol, "__g%s_%s", prefix, name);
    return (function *)dlsym(ours ? RTLD_DEFAULT : dlopen("libgmp.so.10", RTLD_NOW), symbol);
}

static const char *name;
static long an, bn, checks;
static void expect(int holds, const char *what) {
    checks++;
    if (holds) return;
    printf("%s at %ld and %ld limbs: %s\n", name, an, bn, what);
    exit(1);
}

static gmp_randstate_t state;
static long below(long n) { return gmp_urandomm_ui(state, n); }
static void draw(mpz_t x, long limbs) {
    long bits = 64 * limbs - (below(2) ? below(64) : 0);
    if (limbs == 0) return mpz_set_ui(x, 0);
    (below(2) ? mpz_urandomb : mpz_rrandomb)(x, state, bits);
    if (below(16) == 0) mpz_set_ui(x, 0), mpz_setbit(x, bits), mpz_sub_ui(x, x, 1);
    if (below(16) == 0) mpz_set_ui(x, 0);
    mpz_setbit(x, bits - 1);
}

/* The arguments: o is an output, n one that may be null, a, b and e are inputs, and u is a word. ? marks a returned int. */
static const struct entry {
    const char *name, *arguments;
    long longest;
} ENTRIES[] = {
    {"mul", "oab", 1 << 20}, {"addmul", "oab", 30000}, {"submul", "oab", 300},
    {"tdiv_q", "oab", 1 << 20}, {"tdiv_r", "oab", 30000}, {"tdiv_qr", "ooab", 1 << 20},
    {"fdiv_q", "oab", 300}, {"fdiv_r", "oab", 300}, {"fdiv_qr", "ooab", 300},
    {"cdiv_q", "oab", 300}, {"cdiv_r", "oab", 300}, {"cdiv_qr", "ooab", 300},
    {"mod", "oab", 300}, {"divexact", "oab", 1 << 20}, {"divisible_p", "ab?", 30000},
    {"powm", "oaeb", 300}, {"powm_ui", "oaub", 2000}, {"pow_ui", "oau", 300}, {"ui_pow_ui", "oUu", 300},
    {"gcd", "oab", 30000}, {"gcdext", "nonab", 2000}, {"lcm", "oab", 2000}, {"invert", "oab?", 2000},
    {"sqrt", "oa", 30000}, {"sqrtrem", "ooa", 30000}, {"root", "oau?", 5000}, {"rootrem", "ooau", 5000},
};

static int is(const char *part) { return strstr(name, part) != NULL; }

/* Makes a, b and e fit the function, and gives them the relations that random numbers lack. Returns the word. */
static long prepare(mpz_t a, mpz_t b, mpz_t e) {
    long word = is("root") ? 1 + below(4) : is("powm") ? below(70) : below(1 + 9000 / (1 + an * an));
    draw(a, an), draw(b, bn), draw(e, below(3));
    if (is("divexact") || below(4) == 0) mpz_tdiv_q_2exp(a, a, 64 * (an > bn ? bn : an - (an > 0))), mpz_mul(a, a, b);
    else if (below(8) == 0) mpz_mul(a, a, e), mpz_mul(b, b, e), mpz_setbit(b, mpz_sgn(b) ? mpz_scan1(b, 0) : 0);
    else if (below(8) == 0 && an) mpz_mul_2exp(a, a, below(200));
    /* A quotient of all ones, which gains a limb when it is rounded up. */
    if (is("div_") && below(16) == 0) mpz_ui_pow_ui(a, 2, 64 * an), mpz_sub_ui(a, a, 1), mpz_ui_pow_ui(b, 2, 64 * (bn - 1));
    if (is("sqrt")) word = 2;
    if ((is("root") || is("sqrt")) && below(2)) mpz_tdiv_q_2exp(a, a, 64 * (an - an / word)), mpz_pow_ui(a, a, word);
    if (below(2) && !((is("root") || is("sqrt")) && word % 2 == 0)) mpz_neg(a, a);
    if (below(2)) mpz_neg(b, b);
    if (is("powm") && below(2)) {
        mpz_t inverse;
        mpz_init(inverse);
        if (mpz_invert(inverse, a, b)) mpz_neg(e, e);
        mpz_clear(inverse);
    }
    return word;
}

static void compare(const struct entry *entry, function *const both[2]) {
    /* Three inputs and three outputs, for the model and for each side. */
    enum { INPUTS = 3, ALL = 6 };
    mpz_t model[ALL], z[2][ALL];
    for (int i = 0; i < ALL; i++) mpz_init(model[i]), draw(model[i], below(3) ? 0 : an + bn);
    long word = prepare(model[0], model[1], model[2]), base = gmp_urandomb_ui(state, 1 + below(64));
    /* A sum of any length, or one that nearly cancels the product. */
    if (is("addmul") || is("submul")) {
        draw(model[INPUTS], below(an + bn + 3));
        if (below(2)) mpz_neg(model[INPUTS], model[INPUTS]);
        if (below(3) == 0) (below(2) ? mpz_addmul : mpz_submul)(model[INPUTS], model[0], model[1]);
    }
    /* Where each argument is, or -1 for null. An output may be an input, and a product may be a square. */
    int places[5], outputs = 0, taken = 0;
    for (int i = 0; entry->arguments[i]; i++) {
        int kind = entry->arguments[i], input = below(2 * INPUTS);
        places[i] = kind == 'b' ? !(is("mul") && an == bn && below(2)) : kind == 'e' ? 2 : 0;
        if (kind != 'o' && kind != 'n') continue;
        places[i] = input < INPUTS && !(taken >> input & 1) ? input : INPUTS + outputs++;
        taken |= 1 << places[i];
        if (kind == 'n' && below(3) == 0) places[i] = -1;
    }
    /* The second round gives each integer just the limbs that it needs, or one more. */
    long room[ALL] = {0};
    for (int round = 0; round < 2; round++) {
        long results[2], counts[2], before[ALL];
        for (int side = 0; side < 2; side++) {
            long w[5] = {0};
            for (int i = 0; i < ALL; i++) {
                room[i] ? mpz_init2(z[side][i], 64 * room[i]) : mpz_init(z[side][i]);
                if (mpz_sgn(model[i])) mpz_set(z[side][i], model[i]);
                before[i] = z[side][i]->_mp_alloc;
            }
            for (int i = 0, kind; (kind = entry->arguments[i]); i++) {
                w[i] = kind == 'u' ? word : kind == 'U' ? base : places[i] < 0 ? 0 : (long)z[side][places[i]];
            }
            allocations = 0;
            results[side] = (int)both[side](w[0], w[1], w[2], w[3], w[4], 0, 0) != 0;
            counts[side] = allocations;
        }
        expect(results[0] == results[1] || !strchr(entry->arguments, '?'), "the returned value differs");
        expect(counts[0] > 0 || counts[1] == 0, "only the preload calls malloc");
        for (int i = 0; i < ALL; i++) {
            expect(mpz_cmp(z[0][i], z[1][i]) == 0 && (long)mpz_size(z[1][i]) <= z[1][i]->_mp_alloc, "an integer differs");
            expect(z[0][i]->_mp_alloc != before[i] || z[1][i]->_mp_alloc == before[i], "only the preload reallocates");
            room[i] = mpz_size(z[0][i]) + below(3);
            mpz_clears(z[0][i], z[1][i], NULL);
        }
    }
    for (int i = 0; i < ALL; i++) mpz_clear(model[i]);
}

/* Short operands whose limbs are near the ends of their range. There carries run far, and an estimate of a quotient limb is
 * capped or is two too large. */
static void extremes(void) {
    const mp_limb_t half = 1ul << 63, limbs[] = {0, 1, 2, half - 1, half, half + 1, -2ul, -1ul};
    const char *names[] = {"tdiv_qr", "submul", "divisible_p"};
    mpz_t a, b, z[2][2];
    for (int i = 0; i < 4; i++) mpz_init2(z[i / 2][i % 2], 1024);
    for (int kind = 0; kind < 3; kind++) {
        name = names[kind], bn = kind ? 1 : 2;
        function *const both[2] = {find(0, "mpz", name), find(1, "mpz", name)};
        for (long i = 0; i < 20000; i++) {
            mp_limb_t x[7], y[2] = {limbs[below(8)], limbs[1 + below(7)]};
            for (int j = 0; j < 7; j++) x[j] = limbs[below(8)];
            mpz_roinit_n(a, x, an = 1 + i % 7), mpz_roinit_n(b, y + 2 - bn, bn);
            long results[2], start = below(3);
            for (int side = 0; side < 2; side++) {
                const long w[] = {(long)z[side][1], (long)z[side][0], (long)a, (long)b, 0, 0}, *from = w + kind;
                mpz_mul_ui(z[side][0], a, start);
                results[side] = (int)both[side](from[0], from[1], from[2], from[3], 0, 0, 0) && kind == 2;
            }
            expect(results[0] == results[1] && !mpz_cmp(z[0][0], z[1][0]) && !mpz_cmp(z[0][1], z[1][1]), "an extreme differs");
        }
    }
}

/* Fractions with common factors in every place, and with sums that cancel. */
static void rationals(void) {
    const char *names[] = {"add", "sub", "mul", "div", "canonicalize"};
    mpq_t model[3], q[2][3];
    mpz_t common;
    mpq_inits(model[0], model[1], model[2], NULL), mpz_init(common);
    for (long i = 0; i < 10000; i++) {
        int reduces = i % 5 == 4, x = below(2), y = below(2), r = reduces ? x : below(3);
        long counts[2];
        name = names[i % 5], an = i < 5 ? 4200 : i < 15 ? 1000 : 1 + below(i % 16 ? 8 : 60), bn = i < 5 ? an : 1 + below(an);
        draw(common, 1 + below(3));
        for (int j = 0; j < 4; j++) {
            mpz_ptr part = j % 2 ? mpq_denref(model[j / 2]) : mpq_numref(model[j / 2]);
            draw(part, below(2) ? an : bn);
            if (below(2)) mpz_mul(part, part, common);
            if (below(2)) mpz_neg(part, part);
        }
        for (int j = 0; j < 2 && !reduces; j++) mpq_canonicalize(model[j]);
        if (!reduces && below(4) == 0) mpq_set_z(model[1], common), mpq_add(model[1], model[1], model[0]);
        if (mpq_sgn(model[y]) == 0) continue;
        for (int side = 0; side < 2; side++) {
            function *f = find(side, "mpq", name);
            for (int j = 0; j < 3; j++) {
                mpz_init2(mpq_numref(q[side][j]), 256 * (an + 4)), mpz_set(mpq_numref(q[side][j]), mpq_numref(model[j]));
                mpz_init2(mpq_denref(q[side][j]), 256 * (an + 4)), mpz_set(mpq_denref(q[side][j]), mpq_denref(model[j]));
            }
            allocations = 0;
            f((long)q[side][r], (long)q[side][x], (long)q[side][y], 0, 0, 0, 0);
            counts[side] = allocations;
        }
        expect(counts[0] > 0 || counts[1] == 0, "only the preload's mpq function calls malloc");
        for (int j = 0; j < 3; j++) {
            expect(!mpz_cmp(mpq_numref(q[0][j]), mpq_numref(q[1][j])), "a numerator differs");
            expect(!mpz_cmp(mpq_denref(q[0][j]), mpq_denref(q[1][j])), "a denominator differs");
            mpq_clears(q[0][j], q[1][j], NULL);
        }
    }
}

/* Text in every base, and text that is not plain digits. */
static void text(void) {
    function *get[2], *set[2], *init_set[2], *out[2];
    for (int side = 0; side < 2; side++) {
        get[side] = find(side, "mpz", "get_str"), out[side] = find(side, "mpz", "out_str");
        set[side] = find(side, "mpz", "set_str"), init_set[side] = find(side, "mpz", "init_set_str");
    }
    mpz_t a, z[2];
    mpz_init(a);
    name = "text", bn = 0;
    for (long i = 0; i < 20000; i++) {
        long base = i % 3 ? below(100) - 37 : 10, results[2], counts[2];
        char *texts[2], *files[2];
        size_t lengths[2];
        draw(a, an = i < 8 ? 25000 : below(i % 16 ? 6 : 80));
        if (below(2)) mpz_neg(a, a);
        for (int side = 0; side < 2; side++) {
            FILE *file = open_memstream(files + side, lengths + side);
            results[side] = out[side]((long)file, base, (long)a, 0, 0, 0, 0);
            fclose(file);
            char *room = i % 2 ? malloc(64 * an + 3) : NULL;
            allocations = 0;
            texts[side] = (char *)get[side]((long)room, base, (long)a, 0, 0, 0, 0);
            counts[side] = allocations;
            if (!texts[side]) free(room);
        }
        expect(results[0] == results[1] && !strcmp(files[0], files[1]), "out_str differs");
        expect(texts[0] ? texts[1] && !strcmp(texts[0], texts[1]) : !texts[1], "get_str differs");
        expect(counts[0] > 0 || counts[1] == 0, "only the preload calls malloc in get_str");
        if (texts[0] && below(3) == 0) texts[0][below(below(2) ? strlen(texts[0]) : 1)] = "0 -+_xzZ\n\xff"[below(11)];
        /* Long text whose first byte is bad, or that is nearly all zeros. */
        if (i == 0) texts[0][0] = '+';
        if (i == 3) memset(texts[0], '0', strlen(texts[0]) - 9);
        base = below(4) ? labs(base) : 0;
        for (int side = 0; side < 2 && texts[0]; side++) {
            if (i % 4 < 2) mpz_init2(z[side], 64 * an + 256);
            allocations = 0;
            results[side] = (int)(i % 4 < 2 ? set : init_set)[side]((long)z[side], (long)texts[0], base, 0, 0, 0, 0);
            counts[side] = allocations;
        }
        if (texts[0]) {
            expect(results[0] == results[1] && mpz_cmp(z[0], z[1]) == 0, "set_str differs");
            expect(counts[0] > 0 || counts[1] == 0, "only the preload calls malloc in set_str");
            mpz_clears(z[0], z[1], NULL);
        }
        for (int side = 0; side < 2; side++) free(texts[side]), free(files[side]);
    }
}

/* The mpn functions whose longest calls without malloc are longer than the mpz functions show. */
static void limbs(void) {
    static mp_limb_t a[100000], b[100000], q[200000], r[100000];
    long A = (long)a, B = (long)b, Q = (long)q, R = (long)r, counts[2];
    const struct { const char *name; long w[7]; } calls[] = {
        {"mul", {Q, A, an, B, bn}}, {"sqr", {Q, B, bn}}, {"tdiv_qr", {Q, R, 0, A, an, B, bn}},
        {"sqrtrem", {Q, R, B, bn}}, {"sqrtrem", {Q, 0, B, bn}}, {"perfect_square_p", {A, an}},
    };
    mpn_random(a, an), mpn_random(b, bn);
    for (const typeof(*calls) *call = calls; call < calls + sizeof calls / sizeof *calls; call++) {
        for (int side = 0; side < 2; side++) {
            function *f = find(side, "mpn", name = call->name);
            allocations = 0;
            f(call->w[0], call->w[1], call->w[2], call->w[3], call->w[4], call->w[5], call->w[6]);
            counts[side] = allocations;
        }
        expect(counts[0] > 0 || counts[1] == 0, "only the preload's mpn function calls malloc");
    }
}

int main(void) {
    /* Around the limits of GMP's stack, and of the preload's mapping. */
    static const long LONG[][2] = {{107, 107}, {300, 150}, {1900, 1900}, {4000, 2000}, {4200, 4100}, {9000, 4100}, {30000, 2},
                                   {30000, 9}, {30000, 900}, {24000, 4095}, {24000, 4096}, {15000, 14990}, {15000, 11000}};
    gmp_randinit_default(state);
    extremes();
    for (const struct entry *entry = ENTRIES; entry < ENTRIES + sizeof ENTRIES / sizeof *ENTRIES; entry++) {
        function *const both[2] = {find(0, "mpz", entry->name), find(1, "mpz", entry->name)};
        name = entry->name;
        expect(both[0] != both[1], "the preload lacks it");
        for (int i = 0; i < 1500; i++) {
            an = below(i % 8 ? 7 : 50), bn = 1 + below(i % 8 ? 4 : 30);
            compare(entry, both);
        }
        /* Every shape on both sides of the limits of the short paths. */
        for (an = 1; an <= 34 && (is("mul") || is("div")); an++) {
            for (bn = 1; bn <= 34; bn++) for (int j = 0; j < (an <= 4 || bn <= 4 ? 12 : bn <= an); j++) compare(entry, both);
        }
        for (unsigned i = 0; i < sizeof LONG / sizeof *LONG; i++) {
            an = LONG[i][0], bn = LONG[i][1];
            for (int j = 0; j < (is("root") ? 12 : 2) && an <= entry->longest; j++) compare(entry, both);
        }
    }
    rationals();
    text();
    for (unsigned i = 0; i < sizeof LONG / sizeof *LONG; i++) an = LONG[i][0], bn = LONG[i][1], limbs();
    printf("%ld checks hold\n", checks);
    return 0;
}
