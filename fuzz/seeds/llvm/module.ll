; ModuleID = 'm'
@s = constant [2 x i8] c"a\00" /* c */
define { i8 } @_ZN1a1fIiEEvPKT_(i1 %0, %T, ...) #0 prefix { i8 } { i8 1 } !dbg !0 {
  br i1 %0, label %"a\41", label %3
aA:
    #dbg_value(i8 0, !0, !DIExpression(x: 1))
  switch i8 0, label %3 [ i8 1, label %b ]
3:
  invoke void @g() to label %b unwind label %c
b: indirectbr ptr null, [label %3]
c: %x = catchswitch within none [label %b] unwind label %d
d: cleanupret from %x unwind to caller
  uselistorder label %b, { 1, 0 }
}
define void @_RNvCs1_1a1f() { ret void }
attributes #0 = { }
!0 = !{}
