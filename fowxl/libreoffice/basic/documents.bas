Option Compatible
Option Explicit

' Written by `fowxl install --libreoffice`, which replaces this module each time. It uses no Python
' of LibreOffice's own, because that fails to start when another Python comes first on PATH.
'
' Calc neither tells a Basic function which document is calling, nor calls it again when a cell that
' it reads has changed. So each change to a document starts a recalculation of it from here, during
' which the caller is known. If any other call could come from two documents, it gives #N/A for a
' moment, until both have been recalculated in that way.

Global fowxlRecalculating As Object
Global fowxlWatched As String
Global fowxlEdits As Long
Global fowxlCalls As Long
Global fowxlInCall As Boolean
Global fowxlAskedAgain As Boolean

' Calc shows stored values without calling a function, so a document is watched from its opening.
Public Sub FowxlOnOpen(opening As Object)
    On Error GoTo done
    FowxlDocuments()
    If FowxlIsSpreadsheet(opening.Source) Then FowxlEdit_modified(opening)
done:
End Sub

Public Sub FowxlEdit_modified(edit As Object)
    On Error GoTo done
    If Not IsNull(fowxlRecalculating) Then Exit Sub
    fowxlEdits = fowxlEdits + 1
    If edit.Source.isAutomaticCalculationEnabled() And Not fowxlInCall Then FowxlRecalculate(edit.Source)
done:
End Sub

Public Sub FowxlEdit_disposing(closing As Object)
End Sub

Public Sub FowxlLater_notify(unused As Variant)
    Dim document As Variant
    On Error GoTo done
    fowxlAskedAgain = False
    ' Basic handles events while it runs, so this may come in the middle of a call.
    If fowxlInCall Or Not IsNull(fowxlRecalculating) Then
        FowxlAskAgain()
        Exit Sub
    End If
    For Each document In FowxlDocuments()
        If Not FowxlRecalculate(document) Then FowxlAskAgain()
    Next
done:
End Sub

Private Sub FowxlAskAgain()
    If fowxlAskedAgain Then Exit Sub
    fowxlAskedAgain = True
    CreateUnoService("com.sun.star.awt.AsyncCallback").addCallback(CreateUnoListener("FowxlLater_", "com.sun.star.awt.XCallback"), 0)
End Sub

' False if Calc ignored the request, as it does during a hard recalculation of that document.
Private Function FowxlRecalculate(document As Object) As Boolean
    Dim callsBefore As Long
    FowxlRecalculate = True
    If Not FowxlHasCalls(document) Then Exit Function
    callsBefore = fowxlCalls
    fowxlRecalculating = document
    On Error Resume Next
    document.calculateAll()
    fowxlRecalculating = Nothing
    FowxlRecalculate = fowxlCalls <> callsBefore Or Not FowxlHasRefusals(document)
End Function

Private Function FowxlFind(cells As Object, search As Object) As Boolean
    search.SearchRegularExpression = True
    search.SearchString = "^\{?=.*FOW_\w+\("
    FowxlFind = Not IsNull(cells.findFirst(search))
End Function

Private Function FowxlHasCalls(document As Object) As Boolean
    Dim sheet As Variant
    For Each sheet In document.Sheets
        FowxlHasCalls = FowxlFind(sheet, sheet.createSearchDescriptor())
        If FowxlHasCalls Then Exit Function
    Next
End Function

Private Function FowxlHasRefusals(document As Object) As Boolean
    Dim sheet As Variant, cell As Variant
    For Each sheet In document.Sheets
        For Each cell In sheet.queryFormulaCells(com.sun.star.sheet.FormulaResult.ERROR).Cells
            FowxlHasRefusals = cell.getError() = 32767 And InStr(cell.Formula, "FOW_") > 0
            If FowxlHasRefusals Then Exit Function
        Next
    Next
End Function

Private Function FowxlIsSpreadsheet(model As Object) As Boolean
    FowxlIsSpreadsheet = HasUnoInterfaces(model, "com.sun.star.sheet.XSpreadsheetDocument")
End Function

' The open spreadsheets, each of which is watched from now on.
Private Function FowxlDocuments() As Object
    Dim found As New Collection, model As Variant
    For Each model In GetDefaultContext().getByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        If FowxlIsSpreadsheet(model) Then
            found.Add(model)
            If InStr(fowxlWatched, "[" & model.RuntimeUID & "]") = 0 Then
                fowxlWatched = fowxlWatched & "[" & model.RuntimeUID & "]"
                model.addModifyListener(CreateUnoListener("FowxlEdit_", "com.sun.star.util.XModifyListener"))
            End If
        End If
    Next
    FowxlDocuments = found
End Function

Private Function FowxlCaller() As Object
    Dim documents As Object, document As Variant, caller As Object, candidates As Long
    FowxlCaller = fowxlRecalculating
    If Not IsNull(fowxlRecalculating) Then Exit Function
    documents = FowxlDocuments()
    For Each document In documents
        If documents.Count = 1 Then
            candidates = 1
            caller = document
        ElseIf FowxlHasCalls(document) Then
            candidates = candidates + 1
            caller = document
        End If
    Next
    If candidates = 1 Then FowxlCaller = caller Else FowxlAskAgain()
End Function
