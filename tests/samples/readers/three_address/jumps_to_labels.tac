    i = 0
L1: ifFalse i < n goto L2
    t = a[i]
    s = s + t
    i = i + 1
    goto L1
L2: return s
