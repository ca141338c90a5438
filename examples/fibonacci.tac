// Three-address code with copies. Try liveviz interference.
    a := 0
    b := 1
L1: t := a + b
    a := b
    b := t
    n := n - 1
    if n > 0 goto L1
    return a
