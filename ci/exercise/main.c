/* Starts lib.rs where there is a C library. */

void exercise(void);

int main(void) {
    exercise();
    return 0;
}

/* A precompiled `core` names this. Nothing unwinds, so nothing calls it. */
void rust_eh_personality(void) {}
