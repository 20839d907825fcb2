Creator "yFiles"
graph [
  directed 1
  node [ id 1 label "Gen&#232;ve" gid 3 size 2.5 graphics [ x 0.0 y 10.0 w 8.0 h 8.0 fill "#FF0000" ] ]
  node [ id 2 label "Zürich" graphics [ x 30.0 y 40.0 w 8.0 h 8.0 ] ]
  node [ id 3 label "Group" isGroup 1 graphics [ x 1.0 y 11.0 w 50.0 h 50.0 ] ]
  edge [ source 1 target 2 value 2.5
    graphics [ Line [ point [ x 0.0 y 10.0 ] point [ x 30.0 y 10.0 ] point [ x 30.0 y 40.0 ] ] ] ]
]
