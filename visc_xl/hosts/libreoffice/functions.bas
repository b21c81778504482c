Option Explicit

Const BRIDGE = "vnd.sun.star.script:$script$$call?language=Python&location=user"

Global ViscBridge As Object
Global ViscUserWasTold As Boolean

$wrappers

Function ViscCall(functionName, arguments)
    Dim answer, i As Long, j As Long
    On Error GoTo Failed
    If IsNull(ViscBridge) Then
        ViscBridge = GetDefaultContext().getValueByName( _
            "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory" _
        ).createScriptProvider("").getScript(BRIDGE)
    End If
    answer = ViscBridge.invoke(Array(functionName, arguments), Array(), Array())
    If Not IsArray(answer) Then
        ViscCall = answer
        Exit Function
    End If
    Dim block(UBound(answer), UBound(answer(0))), cells
    For i = 0 To UBound(answer)
        cells = answer(i)
        For j = 0 To UBound(cells)
            block(i, j) = cells(j)
        Next j
    Next i
    ViscCall = block
    Exit Function
Failed:
    Dim cause As String
    cause = Error
    ViscCall = ViscRealError()
    ' Without a window, as in a conversion, nobody could close the message.
    If ViscUserWasTold Or IsNull(StarDesktop.CurrentFrame) Then Exit Function
    ViscUserWasTold = True
    MsgBox "visc_xl could not run Python. Start LibreOffice from the desktop, not from a shell " & _
        "with another Python active, or run: visc-xl doctor" & Chr(10) & cause, 48, "visc_xl"
End Function

' Basic cannot make an error that Calc understands; the bridge can, if it is there at all.
Function ViscRealError()
    ViscRealError = "#VALUE!"
    On Error Resume Next
    ViscRealError = ViscBridge.invoke(Array("", Array()), Array(), Array())
End Function
