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
    ViscCall = "#VALUE!"
    If ViscUserWasTold Then Exit Function
    ViscUserWasTold = True
    MsgBox "visc_xl could not run Python. Run: visc-xl doctor" & Chr(10) & Error, 48, "visc_xl"
End Function
