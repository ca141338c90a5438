define i32 @widths() {
start:
  %narrow = add i8 100, 100
  %wide = add i32 100, 100
  ret i32 %wide
}
