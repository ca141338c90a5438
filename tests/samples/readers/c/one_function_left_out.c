int odd(int a) { return ({ a + 1; }); }
int plain(int a) { return a; }
