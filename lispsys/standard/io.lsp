(* Input and output. The selected files are the kernel's \INPUT and \OUTPUT, where T is the terminal.
   A file handle is an uninterned identifier with the file's full name, which the kernel knows it by.)

(GLOBALVARS \OPENFILES \LINELENGTH \PAGELENGTH \LINEBUF #*RAISE)
(SPECVARS \INPUT \OUTPUT)

(DEFINEQ

(#OPEN
  (LAMBDA (FILE HOW)
    (* Open the file that a string or an identifier names, for INPUT or OUTPUT, and give its handle.)
    (OR (MEMB HOW '(#INPUT #OUTPUT)) (\SL.FAIL (LIST HOW "is not option for OPEN")))
    (\SL.OPEN FILE (EQ HOW '#OUTPUT))))

(\SL.OPEN
  (LAMBDA (FILE OUTPUTP)
    (LET ((JFN (\GETJFN FILE (COND (OUTPUTP 'NEW) (T 'OLD)))))
      (OR (AND JFN (ERRORSET (LIST '\OPENJFN JFN NIL (COND (OUTPUTP OF.WR) (T OF.RD)) 7) NIL))
          (\SL.FAIL (LIST FILE "could not be opened")))
      (CAR (FRPLACA (CAR \OPENFILES) (\NEWATOM (CAAR \OPENFILES)))))))

(\SL.ACCESS
  (LAMBDA (HANDLE)
    (* How a file is open, or NIL for anything else.)
    (OPENFILE.ACCESS (ASSOC HANDLE \OPENFILES))))

(#CLOSE
  (LAMBDA (FILEHANDLE)
    (* Close a file, and give its handle. If it was selected, the terminal now is.)
    (OR (AND (\SL.ACCESS FILEHANDLE) (CAR (ERRORSET `(\CLOSE ',FILEHANDLE) NIL)))
        (\SL.FAIL (LIST FILEHANDLE "could not be closed")))))

(#RDS
  (LAMBDA (FILEHANDLE)
    (* Select a file for input, or for NIL the terminal. The value is the one that was selected.)
    (PROG1 (AND (NEQ \INPUT T) \INPUT) (SETQ \INPUT (\SL.SELECTABLE FILEHANDLE ACCESS.READ "input")))))

(#WRS
  (LAMBDA (FILEHANDLE)
    (* Select a file for output, or for NIL the terminal. The value is the one that was selected.)
    (PROG1 (AND (NEQ \OUTPUT T) \OUTPUT) (SETQ \OUTPUT (\SL.SELECTABLE FILEHANDLE ACCESS.WRITE "output")))))

(\SL.SELECTABLE
  (LAMBDA (HANDLE ACCESS PURPOSE)
    (COND ((NULL HANDLE) T)
          ((EQ (\SL.ACCESS HANDLE) ACCESS) HANDLE)
          (T (\SL.FAIL (LIST HANDLE "could not be selected for" PURPOSE))))))

(#READ
  (LAMBDA NIL
    (* The next expression of the selected file, or $EOF$ at its end.)
    (\SL.READSELECTED)))

(\SL.READSELECTED
  (LAMBDA NIL
    (CAR (OR (\FRAME '\SL.READSELECTED (\SL.READ \INPUT)) (LIST (\SL.ENDOFINPUT))))))

(\SL.READ
  (LAMBDA (FILE)
    (* A list of the next expression of FILE, or NIL at its end.)
    (PROG NIL
      NEXT (SELECTQ (\SKIPSEPRS FILE)
             (NIL (RETURN NIL))
             (41 (\SL.WARN (\SL.PLACED FILE "An extra ) is ignored"))
                 (\BIN FILE)
                 (GO NEXT))
             (AND (\SL.ACCESS FILE) (\FILEPROP FILE 'FORM (GETFILEPTR FILE))))
          (RETURN (LIST (\DIALECT.READ FILE NIL))))))

(#READCH
  (LAMBDA NIL
    (* The next character of the selected file: $EOL$ at the end of a line, and $EOF$ at that of the file.)
    (LET ((CODE (\READCODE \INPUT)))
      (COND ((NULL CODE) (\SL.ENDOFINPUT))
            ((AND #*RAISE (\SL.LETTERP CODE)) (\SL.CHARACTER (LOGAND CODE 95)))
            (T (\SL.CHARACTER CODE))))))

(\SL.ENDOFINPUT
  (LAMBDA NIL
    (SETQ \INPUT T)
    #$EOF$))

(\SL.ENDOFFILE
  (LAMBDA (FILE INSIDE)
    (* The file has ended within an expression. READ still gives $EOF$, after a warning.)
    (LET* ((START (\FILEPROP FILE 'FORM))
           (MESSAGE (COND (START (LIST (CONCAT (\FILEPLACE FILE START) ":") "This form never closes:"
                                       (\FILETEXT FILE START 40) "..."))
                          (T "The text ends inside a form"))))
      (COND ((\FRAMEP '\SL.READSELECTED)
             (\SL.WARN MESSAGE)
             (\RETFROM '\SL.READSELECTED NIL)))
      (\SL.FAIL MESSAGE))))

(\SL.PLACED
  (LAMBDA (FILE TEXT)
    (* A message about the text just read, with its file and line.)
    (COND ((\SL.ACCESS FILE) (LIST (CONCAT (\FILEPLACE FILE (GETFILEPTR FILE)) ":") TEXT))
          (T TEXT))))

(\SL.BADTEXT
  (LAMBDA (FILE TEXT)
    (* An error of syntax. The rest of a typed line would only cause more.)
    (AND (EQ FILE T) (SETQ \LINEBUF NIL))
    (\SL.FAIL (\SL.PLACED FILE TEXT))))

(#PRIN1
  (LAMBDA (U)
    (* Print U so that READ can read it, and give it.)
    (PRIN2 U)))

(#PRIN2
  (LAMBDA (U)
    (* Print U without escapes and string quotes, and give it.)
    (PRIN1 U)))

(#PRINT
  (LAMBDA (U)
    (* PRIN1, and then TERPRI.)
    (PRINT U)))

(#PRINC
  (LAMBDA (U)
    (* Print the character U, and give it.)
    (COND ((EQ U #$EOL$) (TERPRI) U)
          (T (PRIN1 (\SL.ID U '#PRINC))))))

(#TERPRI
  (LAMBDA NIL
    (* End the line.)
    (TERPRI)))

(#EJECT
  (LAMBDA NIL
    (* Begin a new page. A stream's count of lines is 0 if the last one ended the page.)
    (COND ((OR (EQ (POSITION) 0) (PROGN (TERPRI) (NEQ (\STREAMWORD \OUTPUT STREAM.LINES) 0)))
           (\BOUT \OUTPUT 12)
           (\STREAMWORD \OUTPUT STREAM.LINES 0)))
    NIL))

(#POSN
  (LAMBDA NIL
    (* How many characters are on the line.)
    (POSITION)))

(#LPOSN
  (LAMBDA NIL
    (* How many lines are on the page.)
    (\STREAMWORD \OUTPUT STREAM.LINES)))

(#LINELENGTH
  (LAMBDA (LEN)
    (* The length at which printing begins a new line. LEN, unless it is NIL, replaces it.)
    (PROG1 \LINELENGTH (AND LEN (SETQ \LINELENGTH (\SL.LENGTHFROM 1 LEN "is an invalid line length"))))))

(#PAGELENGTH
  (LAMBDA (LEN)
    (* The number of lines after which printing begins a new page, or 0 for never. LEN, unless it is NIL,
       replaces it.)
    (PROG1 \PAGELENGTH (AND LEN (SETQ \PAGELENGTH (\SL.LENGTHFROM 0 LEN "is an invalid page length"))))))

(\SL.LENGTHFROM
  (LAMBDA (LEAST LEN COMPLAINT)
    (COND ((AND (SMALLP LEN) (IGEQ LEN LEAST)) LEN)
          (T (\SL.FAIL (LIST LEN COMPLAINT))))))
)
STOP
