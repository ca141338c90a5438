def walrus(a, c, table, xs, wide):
    if n := a if c else 0:
        table[k] = (k := n)
    type(table).last = f"{wide:=5}"
    return [y for x in xs if (y := x + 1)]
