int scale;
void tick(void);

void mix(int n, int *row) {
    int local = n + 1;
    int global = n * scale;
    int element = row[0] - n;
    tick();
}
