Option Explicit

' A class, because a cell can call any procedure of a standard module, even a private one.
' The command is fixed when the add-in is built: no workbook or settings file has a say in it,
' and the DLL keeps one Python process for each distinct command.

$notice

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-$version.dll"
    Private $declare64
#Else
    Private Const DLL_NAME As String = "xlwings32-$version.dll"
    Private $declare32
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Public Function Connect() As Object
    Dim dllPath As String, answer As Variant
    dllPath = $dll_folder & "\" & DLL_NAME
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise 1000, "visc_xl", "Could not load " & dllPath
    If XLPyDLLActivateAuto(answer, StartCommand(), 1) <> 0 Then Err.Raise 1000, "visc_xl", answer
    Set Connect = answer
End Function

Private Function StartCommand() As String
    StartCommand = $command
End Function
