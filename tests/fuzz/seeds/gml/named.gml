graph [
  directed 0
  node [ id 0 label "Zo&#235;" ]
  node [ id 1 label "a, b" ]
  node [ id 2 label "c" ]
  node [ id 3 label "lone" ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
]
