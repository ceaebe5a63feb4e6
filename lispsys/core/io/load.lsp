(* Loading files, and the forms that files are made of.)

(GLOBALVARS FILERDTBL LOADEDFILELST \OPENFILES \LINEBUF \BATCH \SIGNS)
(SPECVARS \FILEINHAND DFNFLG \LOADING \READDEPTH \INCOMMENT \BACKQUOTED)

(SETQ LOADEDFILELST NIL)
(SETQ \LOADING NIL)
(SETQ LOADOPTIONS '(NIL T PROP ALLPROP SYSLOAD))

(* The signs that the terminals of SAIL and ITS showed for control codes: Unicode's number, and the octal
   code. Where the two laboratories differ, as over the sign for not equal, the code is SAIL's.)
(SETQ \SIGNS
      (CONCAT " 2193=001 03B1=002 03B2=003 2227=004 00AC=005 03B5=006 03C0=007 03BB=010 03B3=011 03B4=012"
              " 00B1=014 2295=015 221E=016 2202=017 2282=020 2283=021 2229=022 222A=023 2200=024 2203=025"
              " 2297=026 2194=027 21C6=027 2192=031 2260=033 25CA=033 2264=034 2265=035 2261=036 2228=037"
              " 2387=175 222B=177 2421=177"))

(DEFINEQ

(\FILETEXT
  (LAMBDA (FILE START COUNT)
    (* Up to COUNT characters of an open file from START, with one space for each run of blanks.)
    (PROG ((HERE (GETFILEPTR FILE)) CODES CODE)
          (SETFILEPTR FILE START)
      LP  (COND ((AND (IGREATERP COUNT 0) (SETQ CODE (\BIN FILE)))
                 (AND (ILESSP CODE CH.SPACE) (SETQ CODE CH.SPACE))
                 (COND ((OR (NEQ CODE CH.SPACE) (NEQ (CAR CODES) CH.SPACE))
                        (SETQ CODES (CONS CODE CODES))
                        (SETQ COUNT (SUB1 COUNT))))
                 (GO LP)))
          (SETFILEPTR FILE HERE)
          (RETURN (\CODESTRING (DREVERSE (COND ((EQ (CAR CODES) CH.SPACE) (CDR CODES)) (T CODES))))))))

(\FILEPLACE
  (LAMBDA (FILE ADDRESS)
    (* The name of an open file and the number of the line that ADDRESS is on, as a message gives them.
       Counting goes on from the last place asked about, so that many messages take one pass.)
    (PROG ((HERE (GETFILEPTR FILE)) (KNOWN (\FILEPROP FILE 'PLACE)) (AT 0) (LINE 1))
          (COND ((AND KNOWN (NOT (IGREATERP (CAR KNOWN) ADDRESS)))
                 (SETQ AT (CAR KNOWN))
                 (SETQ LINE (CDR KNOWN))))
          (SETFILEPTR FILE AT)
      LP  (COND ((ILESSP AT ADDRESS)
                 (AND (EQ (\BIN FILE) CH.LF) (SETQ LINE (ADD1 LINE)))
                 (SETQ AT (ADD1 AT))
                 (GO LP)))
          (SETFILEPTR FILE HERE)
          (\FILEPROP FILE 'PLACE (CONS AT LINE))
          (RETURN (CONCAT FILE ", line " LINE)))))

(\INPUTCOLUMN
  (LAMBDA (FILE)
    (* POSITION, for a file that is only read: the characters since the last line feed.)
    (PROG ((HERE (GETFILEPTR FILE)) (COLUMN 0))
      LP  (COND ((ILESSP COLUMN HERE)
                 (SETFILEPTR FILE (IDIFFERENCE HERE (ADD1 COLUMN)))
                 (OR (EQ (\BIN FILE) CH.LF) (PROGN (SETQ COLUMN (ADD1 COLUMN)) (GO LP)))))
          (SETFILEPTR FILE HERE)
          (RETURN COLUMN))))

(\ENDOFFILE
  (LAMBDA (FILE INSIDE)
    (* The reader has met the end of FILE. Close it and signal that, naming a form that is still open.)
    (PROG ((START (AND INSIDE (\FILEPROP FILE 'FORM))) (FN (\FILEPROP FILE 'EOF))
           (CULPRIT (COND ((NOT (STRINGP FILE)) FILE) ((AND INSIDE \BATCH) "the expression never closes"))))
          (COND (START (SETQ CULPRIT (CONCAT (\FILEPLACE FILE START) ": this form never closes: "
                                             (\FILETEXT FILE START 40) " ..."))))
          (COND (FN (APPLY* FN FILE))
                ((ASSOC FILE \OPENFILES) (CLOSEF FILE)))
          (RETURN (\ERROR ER.EOF CULPRIT)))))

(\FOREIGNTEXT
  (LAMBDA (FILE RDTBL SKIPPING)
    (* The reader has met the monitor's mark for a character outside ASCII. Its code, as U+00E9, and another
       mark follow; if they do not, this is a control-^ like any other character, and the value is NIL. A sign
       of \SIGNS is taken, and the value is its code. When SKIPPING, only a separator is taken.)
    (PROG ((TEXT (\TEXTAHEAD FILE 9)) END CODE)
          (OR (AND (STRPOS "U+" TEXT 1 NIL T) (SETQ END (STRPOS (CHARACTER CH.FOREIGN) TEXT))) (RETURN NIL))
          (SETQ CODE (\SIGNCODE (SETQ TEXT (CONCAT (SUBSTRING TEXT 1 (SUB1 END))))))
          (AND SKIPPING (NOT (AND CODE (SYNTAXP CODE 'SEPR RDTBL))) (RETURN NIL))
      LP  (COND ((IGEQ (SETQ END (SUB1 END)) 0) (\BIN FILE) (GO LP)))
          (AND CODE (RETURN CODE))
          (AND (EQ FILE T) (SETQ \LINEBUF NIL))
          (\FILEERROR ER.ARG
                      (COND ((ASSOC FILE \OPENFILES) (\FILEPLACE FILE (GETFILEPTR FILE))) (T "input"))
                      (CONCAT (CHARACTER CH.FOREIGN) TEXT (CHARACTER CH.FOREIGN) " (" TEXT
                              ") is not an ASCII character")))))

(\SIGNCODE
  (LAMBDA (NAME)
    (* The code for which archives show the character of this name, such as U+03B1; or NIL.)
    (PROG ((AT (STRPOS (CONCAT " " (SUBSTRING NAME 3) "=") \SIGNS NIL NIL NIL T)))
          (RETURN (COND (AT (MKATOM (CONCAT (SUBSTRING \SIGNS AT (IPLUS AT 2)) "Q")))
                        ((AND (EQ (NCHARS NAME) 6) (STRPOS "U+24" NAME) (STRPOS (NTHCHAR NAME 5) "01"))
                         (* Unicode's own pictures of the control characters.)
                         (IPLUS (ITIMES 16 (NTHCHAR NAME 5))
                                (SUB1 (STRPOS (NTHCHAR NAME 6) "0123456789ABCDEF")))))))))

(\TEXTAHEAD
  (LAMBDA (FILE COUNT)
    (* A string that begins with the next COUNT bytes of FILE, or all that it has. They stay to be read.)
    (COND ((EQ FILE T) (OR \LINEBUF ""))
          ((STRINGP FILE))
          (T (PROG ((HERE (GETFILEPTR FILE)) CODES)
               LP  (COND ((AND (IGEQ (SETQ COUNT (SUB1 COUNT)) 0) (\BIN FILE T))
                          (SETQ CODES (CONS (\BIN FILE) CODES))
                          (GO LP)))
                   (SETFILEPTR FILE HERE)
                   (RETURN (\CODESTRING (DREVERSE CODES))))))))

(\NEXTFORM
  (LAMBDA (FILE RDTBL)
    (* A list of the next form of an open file, or NIL at its end. A closer that closes nothing is
       reported and passed over.)
    (PROG ((\READDEPTH NIL) (\BACKQUOTED NIL) CODE)
      LP  (OR (AND (ASSOC FILE \OPENFILES) (SETQ CODE (\SKIPSEPRS FILE RDTBL))) (RETURN NIL))
          (COND ((MEMB (LOGAND (ELT (GETREADTABLE RDTBL) (ADD1 CODE)) SY.CLASS) '(SY.RPAREN SY.RBRACKET))
                 (PRIN1 (CONCAT (\FILEPLACE FILE (GETFILEPTR FILE)) ": an extra " (CHARACTER (\BIN FILE))
                                " is ignored")
                        T)
                 (TERPRI T)
                 (GO LP)))
          (\FILEPROP FILE 'FORM (GETFILEPTR FILE))
          (RETURN (LIST (READ FILE RDTBL))))))

(\READFORMS
  (LAMBDA (FILE FN)
    (* Apply FN to each form of an open file, up to STOP or the end.)
    (PROG ((\FILEINHAND FILE) NEXT)
      LP  (COND ((AND (SETQ NEXT (\NEXTFORM FILE FILERDTBL)) (NEQ (CAR NEXT) 'STOP))
                 (\TIDYAFTER FN (CAR NEXT))
                 (GO LP)))
          (RETURN FILE))))

(\LOADFORM
  (LAMBDA (FORM)
    (COND ((EQ (CAR (LISTP FORM)) '*))
          ((EQ \LOADING 'PRINT) (PRINT (EVAL FORM) T T))
          (T (EVAL FORM)))))

(\OPTIONAMONG
  (LAMBDA (WORD CHOICES ASK)
    (* WORD if it is one of CHOICES, or else the one that DWIM takes it for, or NIL.)
    (COND ((MEMB WORD CHOICES) WORD)
          ((AND (LITATOM WORD) (NOT \BATCH) (GETD 'FIXSPELL)) (FIXSPELL WORD NIL (APPEND CHOICES) ASK)))))

(LOAD
  (LAMBDA (FILE LDFLG PRINTFLG)
    (* Evaluate each form of FILE, with LDFLG for DFNFLG. PRINTFLG prints the values.)
    (DECLARE (SPECVARS LDFLG))
    (OR (MEMB LDFLG '(NIL T))
        (SETQ LDFLG
              (OR (\OPTIONAMONG LDFLG LOADOPTIONS T) (ERROR "unrecognized load option" LDFLG))))
    (PROG ((NAME (OR (AND (GETD '\FILETOLOAD) (\FILETOLOAD FILE T)) FILE))
           (SYSTEM (EQ LDFLG 'SYSLOAD))
           (DFNFLG (COND ((EQ LDFLG 'SYSLOAD) T) (LDFLG) (\LOADING DFNFLG)))
           (\LOADING (COND (PRINTFLG 'PRINT) ((EQ LDFLG 'SYSLOAD) LDFLG) (T T))))
          (* A file may leave its records out when it sees SYSLOAD. Its source, standing in for its compiled
             code, cannot do without them.)
          (AND SYSTEM (NEQ NAME FILE) (NEQ NAME (FINDFILE FILE T)) (SETQ LDFLG T))
          (SETQ NAME (\WITHINPUT NAME (COND ((GETD '\LOADANDNOTICE) '\LOADANDNOTICE) (T '\READFORMS))
                                 '\LOADFORM))
          (OR SYSTEM (MEMB NAME LOADEDFILELST) (SETQ LOADEDFILELST (CONS NAME LOADEDFILELST)))
          (RETURN NAME))))

(READFILE
  (LAMBDA (FILE)
    (* A list of the expressions in FILE, up to STOP or the end.)
    (\WITHINPUT FILE (FUNCTION (LAMBDA (NAME)
                                 (PROG (NEXT FORMS)
                                   LP  (COND ((AND (SETQ NEXT (\NEXTFORM NAME FILERDTBL))
                                                   (NEQ (CAR NEXT) 'STOP))
                                              (SETQ FORMS (RPLACD NEXT FORMS))
                                              (GO LP)))
                                       (RETURN (DREVERSE FORMS))))))))

(\SETFROMFILE
  (LAMBDA (VARIABLE VALUE)
    (COND ((AND (EQ DFNFLG 'ALLPROP) (NEQ (GETTOPVAL VARIABLE) 'NOBIND)) (PUTPROP VARIABLE 'VALUE VALUE))
          ((AND (NEQ DFNFLG T) (GETD 'SAVESET)) (SAVESET VARIABLE VALUE T))
          (T (SETTOPVAL VARIABLE VALUE)))
    VALUE))

(RPAQQ
  (NLAMBDA (X Y)
    (* How a file sets a variable: X gets Y, which is not evaluated, outside all bindings.)
    (\SETFROMFILE X Y)))

(RPAQ
  (NLAMBDA (RPAQX RPAQY)
    (* As RPAQQ, but RPAQY is evaluated.)
    (\SETFROMFILE RPAQX (EVAL RPAQY))))

(RPAQ?
  (NLAMBDA (RPAQX RPAQY)
    (* As RPAQ, if RPAQX has no top-level value.)
    (AND (EQ (GETTOPVAL RPAQX) 'NOBIND) (SETTOPVAL RPAQX (EVAL RPAQY)))))

(\ADDTOVAR
  (LAMBDA (VARIABLE ITEMS ATEND)
    (PROG ((OLD (GETTOPVAL VARIABLE)) NEW)
          (AND (EQ OLD 'NOBIND) (SETQ OLD NIL))
      LP  (COND ((LISTP ITEMS)
                 (OR (MEMBER (CAR ITEMS) OLD) (SETQ NEW (CONS (CAR ITEMS) NEW)))
                 (SETQ ITEMS (CDR ITEMS))
                 (GO LP)))
          (\UNDOABLY 'SETTOPVAL VARIABLE
                     (COND (ATEND (APPEND OLD (DREVERSE NEW))) (T (NCONC (DREVERSE NEW) OLD))))
          (RETURN VARIABLE))))

(ADDTOVAR
  (NLAMBDA X
    (* (ADDTOVAR variable item ...) puts the items that its top-level value lacks at the front of that.)
    (PROG ((OLD (GETTOPVAL (CAR X))))
      (\ADDTOVAR (CAR X) (CDR X))
      (AND (NEQ DFNFLG T) (GETPROP (CAR X) 'VARTYPE) (GETD '\NOTEVARIABLE)
           (\NOTEVARIABLE (CAR X) OLD (CDR X)))
      (RETURN (CAR X)))))

(APPENDTOVAR
  (NLAMBDA X
    (* As ADDTOVAR, at the end.)
    (\ADDTOVAR (CAR X) (CDR X) T)))

(DECLARE:
  (NLAMBDA X
    (* Evaluate the forms among X, as its tags for loading allow.)
    (\DECLAREFORMS X 'EVAL)))

(\DECLAREFORMS
  (LAMBDA (ITEMS FN)
    (PROG ((WANTED T))
      LP  (OR (LISTP ITEMS) (RETURN NIL))
          (SELECTQ (CAR ITEMS)
            ((EVAL@LOAD DOEVAL@LOAD) (SETQ WANTED T))
            (DONTEVAL@LOAD (SETQ WANTED NIL))
            (EVAL@LOADWHEN (SETQ WANTED (EVAL (CAR (SETQ ITEMS (CDR ITEMS))))))
            ((EVAL@COMPILEWHEN COPYWHEN) (SETQ ITEMS (CDR ITEMS)))
            (AND WANTED (LISTP (CAR ITEMS)) (APPLY* FN (CAR ITEMS))))
          (SETQ ITEMS (CDR ITEMS))
          (GO LP))))
)

(SETSYNTAX CH.QUOTE '(MACRO FIRST \READFILEQUOTE) FILERDTBL)
(\ESCAPEWHEN CH.QUOTE 'FIRST FILERDTBL)
