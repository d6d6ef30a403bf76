/* What main.rs and a precompiled `core` need from a system that has no C library here.

   Mach-O, aarch64 COFF and bare ELF programs run on Linux, so they make its system calls. Debian's aarch64 C library
   has no landing pads, so a program that runs with BTI enforced does without it too. */

#include <stddef.h>

/* Nothing unwinds, so nothing calls these. */
void rust_eh_personality(void) {}
#if !defined __MINGW32__
void _Unwind_Resume(void) {}
void __CxxFrameHandler3(void) {}
#endif

#if !__STDC_HOSTED__

void *memcpy(void *to, const void *from, size_t size) {
    for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[i];
    return to;
}

void *memmove(void *to, const void *from, size_t size) {
    if (to < from) return memcpy(to, from, size);
    while (size--) ((char *)to)[size] = ((const char *)from)[size];
    return to;
}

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

int bcmp(const void *left, const void *right, size_t size) { return memcmp(left, right, size); }
void bzero(void *to, size_t size) { memset(to, 0, size); }
void __bzero(void *to, size_t size) { memset(to, 0, size); }

void memset_pattern16(char *to, const char *pattern, size_t size) {
    while (size--) to[size] = pattern[size % 16];
}

#endif

#ifdef _MSC_VER
int _fltused;
/* Unused parts of compiler_builtins name these. */
void fma(void) { __builtin_trap(); }
void fmaf(void) { __builtin_trap(); }
/* The whole stack is committed, so it needs no probes. */
__attribute__((naked)) void __chkstk(void) { __asm__("ret"); }
#endif

int main(void);

#if __STDC_HOSTED__
/* The system has putchar and exit. */

#elif defined _MSC_VER && defined __x86_64__
/* So does wine. Control Flow Guard's dispatcher takes the target in rax, and this one accepts every target. */
__attribute__((naked)) static void dispatch(void) { __asm__("jmp *%rax"); }
void (*__guard_dispatch_icall_fptr)(void) = dispatch;

#elif defined __arm__
/* Cortex-M, on an MPS2 board. It talks to qemu by semihosting. */

static void semihost(int operation, const void *argument) {
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

enum { WRITE_CHARACTER = 3, EXIT_WITH_STATUS = 0x20, APPLICATION_EXIT = 0x20026 };

void exit(int status) {
    for (;;) semihost(EXIT_WITH_STATUS, (int[]){APPLICATION_EXIT, status});
}

int putchar(int byte) {
    semihost(WRITE_CHARACTER, &byte);
    return byte;
}

static void fault(void) { exit(2); }

/* The top of the stack, and the handlers of reset, NMI and hard faults. */
__attribute__((section(".vectors"), used)) const void *const vectors[] = {(void *)0x20400000, main, fault, fault};

#else

#ifdef __x86_64__
enum { WRITE = 1, EXIT = 60 };

static void system_call(size_t number, size_t a, const void *b, size_t c) {
    __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c) : "rcx", "r11", "memory");
}

#ifdef __ELF__
__asm__(".globl _start\n_start:\n call main");
#endif

#else
enum { WRITE = 64, EXIT = 93 };

static void system_call(size_t number, size_t a, const void *b, size_t c) {
    register size_t x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = (size_t)b, x2 __asm__("x2") = c;
    __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
}

#ifdef __ELF__
/* Given an argument, this first jumps to an address that has no landing pad. */
__asm__(".globl _start\n_start:\n bti c\n ldr x0, [sp]\n cmp x0, 1\n b.eq 1f\n adr x9, 1f\n blr x9\n 1: b main");
#endif
#endif

void exit(int status) {
    for (;;) system_call(EXIT, status, NULL, 0);
}

int putchar(int byte) {
    system_call(WRITE, 1, &byte, 1);
    return byte;
}

#endif
