void show(int *);

void lend(void) {
    int lent = 1;
    int kept = 2;
    int *p = &lent;
    lent = kept;
    show(p);
}
