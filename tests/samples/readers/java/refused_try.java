class Risky {
    void f() { try { g(); } finally { h(); } }
}
