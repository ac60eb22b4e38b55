"""From a file to a column of numbers, one step to a module.

    unpack, workbook   bytes → the text of each file, or the cells of each sheet
    rows, aligned      text → rows of cells, by Python's csv or by spaces
    header, search     rows → the header line, and the one table that has the wanted columns
    table              a table → the rows that hold data → columns of text
    strays             a warning of any line that may hold a value, but gave none
    choice             the rows that `where` and the user's flags choose
    cells, codes       a column of text → numbers, and the reason for each cell left out

numbers and headings say what a cell or a heading means. Start with values.py, which takes all the
steps for a list of tests.
"""
