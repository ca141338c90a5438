int f(int a, int n, void *m, int width) {
  int (*row)[width] = m;
  return (a) && n > row[1][1];
}
