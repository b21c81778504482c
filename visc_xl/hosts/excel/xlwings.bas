Option Explicit
Option Private Module

' How this copy was built, for visc-xl doctor and uninstall.
' build: $build

Public Function XLPy() As Object
    Dim server As New PythonServer
    Set XLPy = server.Connect()
End Function
