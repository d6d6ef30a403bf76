/* Starts lib.rs on aarch64 Linux with no C library. Debian's has no landing pads, so a program that contains it
   cannot run with BTI enforced. Given an argument, this calls an address that has no landing pad instead. */

#include <stddef.h>

void exercise(void);

static void system_call(long number, long a, long b, long c) {
    register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b, x2 __asm__("x2") = c;
    __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
}

void exit(int status) {
    for (;;) system_call(93, status, 0, 0);
}

int putchar(int byte) {
    system_call(64, 1, (long)&byte, 1);
    return byte;
}

void *memmove(void *to, const void *from, size_t size) {
    char *t = to;
    const char *f = from;
    for (size_t i = 0; i < size; i++) {
        size_t at = t < f ? i : size - 1 - i;
        t[at] = f[at];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t size) __attribute__((alias("memmove")));

void *memset(void *to, int byte, size_t size) {
    while (size--) ((char *)to)[size] = byte;
    return to;
}

int memcmp(const void *left, const void *right, size_t size) {
    const unsigned char *l = left, *r = right;
    for (; size--; l++, r++)
        if (*l != *r) return *l - *r;
    return 0;
}

int bcmp(const void *left, const void *right, size_t size) __attribute__((alias("memcmp")));

/* A precompiled `core` names these. Nothing unwinds, so nothing calls them. */
void rust_eh_personality(void) {}
void _Unwind_Resume(void) {}

void start(long *argument_count) {
    if (*argument_count > 1) __asm__ volatile("adr x9, 1f\n blr x9\n 1: nop" ::: "x9", "x30");
    else exercise();
    exit(0);
}

__asm__(".globl _start\n_start:\n bti c\n mov x0, sp\n b start");
