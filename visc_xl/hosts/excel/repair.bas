Option Explicit
Option Private Module

Private Const ADDIN_FILE As String = "$file_name"
Private Const FUNCTION_NAMES As String = _
$function_names

' A saved workbook points to the add-in's path on its author's PC; a generated one to nothing.
Public Sub RepairWorkbook(ByVal book As Object, ByVal addinPath As String)
    Dim sheet As Object, neverBound As Boolean
    On Error GoTo LeaveAlone
    If book.IsAddin Then Exit Sub
    neverBound = Not RepairLinks(book, addinPath)
    If DefinesFunctions(book) Then Exit Sub
    If book.HasVBProject Then neverBound = False
    For Each sheet In book.Worksheets
        If Not sheet.ProtectContents Then RepairSheet sheet, neverBound
    Next sheet
LeaveAlone:
End Sub

' True if the workbook links to any copy of the add-in.
Private Function RepairLinks(ByVal book As Object, ByVal addinPath As String) As Boolean
    Dim links As Variant, link As Variant, fileName As String
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Function
    For Each link In links
        fileName = Mid(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
        If LCase(fileName) = ADDIN_FILE Then
            RepairLinks = True
            If LCase(link) <> LCase(addinPath) Then
                book.ChangeLink link, addinPath, xlLinkTypeExcelLinks
            End If
        End If
    Next link
End Function

' True for a portable workbook, which has the functions as names of its own.
Private Function DefinesFunctions(ByVal book As Object) As Boolean
    Dim entry As Object
    For Each entry In book.Names
        If InStr(" " & FUNCTION_NAMES, " " & UCase(entry.Name) & " ") > 0 Then DefinesFunctions = True
    Next entry
End Function

Private Sub RepairSheet(ByVal sheet As Object, ByVal neverBound As Boolean)
    Dim suspects As Object, area As Object, formulas As Variant, i As Long, j As Long
    On Error GoTo NoSuchCells
    If neverBound Then
        Set suspects = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    Else
        Set suspects = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors)
    End If
    For Each area In suspects.Areas
        formulas = area.Formula
        If IsArray(formulas) Then
            For i = 1 To UBound(formulas, 1)
                For j = 1 To UBound(formulas, 2)
                    If CallsAddin(formulas(i, j)) Then EnterAgain area.Cells(i, j), neverBound
                Next j
            Next i
        ElseIf CallsAddin(formulas) Then
            EnterAgain area, neverBound
        End If
    Next area
NoSuchCells:
End Sub

Private Function CallsAddin(ByVal formulaText As String) As Boolean
    Dim functionName As Variant
    If InStr(1, formulaText, "VISC_", vbTextCompare) = 0 Then Exit Function
    For Each functionName In Split(Trim(FUNCTION_NAMES), " ")
        If UCase(formulaText) Like "*[!A-Z0-9_.""]" & functionName & "(*" Then CallsAddin = True
    Next functionName
End Function

Private Sub EnterAgain(ByVal cell As Object, ByVal always As Boolean)
    If Not always Then
        If Not IsError(cell.Value2) Then Exit Sub
        If CLng(cell.Value2) <> xlErrName Then Exit Sub
    End If
    On Error Resume Next
    If cell.HasArray Then
        If cell.Row = cell.CurrentArray.Row And cell.Column = cell.CurrentArray.Column Then
            cell.CurrentArray.FormulaArray = cell.FormulaArray
        End If
    Else
        ' Formula would stop a spill. Excel before 2021 has no Formula2, and says error 438.
        cell.Formula2 = cell.Formula2
        If Err.Number = 438 Then cell.Formula = cell.Formula
    End If
End Sub
