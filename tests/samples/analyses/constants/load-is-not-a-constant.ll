define i32 @reload(ptr %cell) {
start:
  %stored = add i32 2, 3
  store i32 %stored, ptr %cell
  %loaded = load i32, ptr %cell
  ret i32 %loaded
}
