Creator "x" # c
graph [ directed 1 name "g" node [ id 1 label "&auml;&#38;" mass 1.5 graphics [ x 1 ] ]
node [ id 2 name "b" ] edge [ source 1 target 2 directed 0 ] edge [ source 2 target 1 ] ]
