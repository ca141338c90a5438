void fill(int *);

int lend(void) {
    int lent = 1;
    int kept = 2;
    fill(&lent);
    return lent + kept;
}
