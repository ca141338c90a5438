1: x := 10
2: if x <= 0 goto 6
3: y := y + x
4: x := x - 2
5: goto 2
