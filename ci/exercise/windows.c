/* What Microsoft's C runtime gives to objects compiled for MSVC, and MinGW's does not. */

int _fltused;

/* Control Flow Guard's dispatcher takes the target in rax. This one accepts every target. */
__asm__(".text\n"
        "dispatch:\n"
        "    jmp *%rax\n"
        ".globl __chkstk\n"
        "__chkstk:\n"
        "    jmp ___chkstk_ms\n"
        ".data\n"
        ".globl __guard_dispatch_icall_fptr\n"
        "__guard_dispatch_icall_fptr:\n"
        "    .quad dispatch\n");
