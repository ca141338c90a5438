int seen;
void show(int *);
void f(int a) {
    int x = a;
    int *p = &x;
    seen = 1;
    show(p);
}
