Option Explicit

Private WithEvents mExcel As Application

Private Sub Workbook_Open()
    Set mExcel = Application
End Sub

Private Sub mExcel_WorkbookOpen(ByVal Wb As Workbook)
    RepairWorkbook Wb, ThisWorkbook.FullName
End Sub
