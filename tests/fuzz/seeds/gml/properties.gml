graph [
  directed 0
  node [ id 0 label "a" camp "x" n 1 ]
  node [ id 1 label "b" camp "y, z" ]
  node [ id 2 label "c" camp "x" n 3 ]
  edge [ source 0 target 1 weight 1.5 kind "7" ]
  edge [ source 1 target 2 kind "x" ]
]
