// The source of collatz.ll, which is the output of
//   clang -S -emit-llvm -fno-discard-value-names -fno-ident collatz.c

unsigned steps(unsigned long n) {
    unsigned count = 0;
    while (n != 1) {
        if (n % 2 == 0)
            n /= 2;
        else
            n = 3 * n + 1;
        count++;
    }
    return count;
}

void report(unsigned long n);

void search(unsigned goal) {
    for (unsigned long n = 1;; n++)
        if (steps(n) == goal)
            report(n);
}
