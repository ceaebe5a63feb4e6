(* HREAD. hprint.lsp describes the syntax, in which a space or ^ comes before anything but an atom.

   A list with nothing before it is in the syntax of lisp10's first release. That is an ordinary list, in
   which a cons that begins with the atom \H stands for something else:

      (\H = N . X)         X, which has the number N
      (\H @ . N)           the part with that number
      (\H SHELL . ITEMS)   an array, a hash array or a cell of a declared type
      (\H)                 the atom \H itself

   \PARTS is an array of the numbered parts. A part is put there while it is still empty, since it may
   contain itself.)

(SPECVARS \PARTS \LABELS \TYPESSEEN \HPRINTTABLE \INPUT \OLDSYNTAX \READDEPTH)
(GLOBALVARS FILERDTBL \OPENFILES)

(DEFINEQ

(HREAD
  (LAMBDA (FILE)
    (* Reads what HPRINT printed, here or in Interlisp-10.)
    (PROG ((\INPUT (COND ((OR (NULL FILE) (STRINGP FILE)) (OR FILE \INPUT)) (T (\OPENNAME FILE ACCESS.READ))))
           (\PARTS (ARRAY 8)) SPACED CODE)
      LP  (COND ((AND (SETQ CODE (\BIN NIL T)) (SYNTAXP CODE 'SEPRCHAR FILERDTBL))
                 (SETQ SPACED (EQ (\BIN) CH.SPACE))
                 (GO LP)))
          (RETURN (COND ((OR (AND (EQ CODE CH.UPARROW) (\HPRINTAHEADP \INPUT))
                             (AND (OR SPACED (\AFTERSPACEP CODE)) (MEMB CODE '(CH.LPAREN CH.LBRACE))))
                         (\HREAD \INPUT))
                        ((EQ CODE CH.LPAREN) (\REBUILD (READ NIL FILERDTBL)))
                        (T (LET ((TABLE (COPYREADTABLE FILERDTBL)))
                             (READMACROS NIL TABLE)
                             (SETSYNTAX CH.FOREIGN 'OTHER TABLE)
                             (READ NIL TABLE))))))))

(\AFTERSPACEP
  (LAMBDA (CODE)
    (* True if the caller has already read a space that came just before CODE.)
    (AND CODE (ASSOC \INPUT \OPENFILES) (IGREATERP (GETFILEPTR) 0)
         (PROGN (SETFILEPTR NIL (SUB1 (GETFILEPTR))) (EQ (\BIN) CH.SPACE)))))

(\HPRINTAHEADP
  (LAMBDA (FILE)
    (* True before what only HPRINT's syntax begins with.)
    (AND (MEMB (\BIN FILE T) '(CH.UPARROW CH.LBRACE))
         (LET ((TEXT (\TEXTAHEAD FILE 2)))
           (AND (IGREATERP (NCHARS TEXT) 1)
                (STRPOS (CONCAT (SUBSTRING TEXT 1 2) " ") "^( ^{ {Y {A {H {$ {~ {D {T "))))))

(\HREAD
  (LAMBDA (\INPUT)
    (* Reads one object in the syntax of 1983. The older syntax may have had a space printed before it.)
    (LET* ((\PARTS (ARRAY 8)) (\LABELS 0) (\TYPESSEEN NIL) (\OLDSYNTAX NIL) (\HPRINTTABLE (\NEWHPRINTTABLE))
           (X (\HREADITEM)))
      (COND ((AND \OLDSYNTAX (EQ \LABELS 0)) (\REBUILD X)) (T X)))))

(\HREADFAULT
  (LAMBDA (WHAT)
    (\FILEERROR ER.ARG (COND ((ASSOC \INPUT \OPENFILES) (\FILEPLACE \INPUT (GETFILEPTR))) (T "input"))
                (CONCAT "HREAD met " WHAT))))

(\HREADNEXT
  (LAMBDA (WANTED)
    (* The code of the next character but for separators. With WANTED, true if it is that one, which is
       taken.)
    (LET ((CODE (OR (\SKIPSEPRS NIL \HPRINTTABLE) (PROGN (\ENDOFFILE \INPUT T) (ERROR!)))))
      (COND (WANTED (AND (EQ CODE WANTED) (\BIN))) (T CODE)))))

(\LABELLED
  (LAMBDA (LABEL X)
    (* Gives X the number LABEL, unless that is NIL.)
    (COND (LABEL (AND (IGREATERP LABEL (ARRAYSIZE \PARTS))
                      (SETQ \PARTS (\COPYWORDS \PARTS 0 (ARRAY (ITIMES LABEL 2)) 0 (ARRAYSIZE \PARTS))))
                 (SETA \PARTS LABEL X)))
    X))

(\LABELLEDPART
  (LAMBDA (LABEL)
    (OR (AND (FIXP LABEL) (IGREATERP LABEL 0) (ILEQ LABEL (ARRAYSIZE \PARTS)) (ELT \PARTS LABEL))
        (\HREADFAULT (CONCAT "a reference to part " LABEL ", and there is none")))))

(\HREADITEM
  (LAMBDA (LABEL)
    (* The next object, which gets the number LABEL. A dot gives \HPRINTTABLE, which no text can.)
    (SELECTQ (\HREADNEXT)
      (CH.UPARROW (\BIN) (\LABELLED LABEL (\HREADITEM (SETQ \LABELS (ADD1 \LABELS)))))
      (CH.LPAREN (\BIN) (\HREADLIST LABEL))
      (CH.LBRACE (\BIN)
                 (PROG1 (\HREADOTHER LABEL)
                        (OR (\HREADNEXT CH.RBRACE) (\HREADFAULT "more than belongs inside { and }"))))
      ((CH.RPAREN CH.RBRACE CH.BACKQUOTE) (\HREADFAULT (CONCAT "a misplaced " (CHARACTER (\BIN)))))
      (LET ((X (READ NIL \HPRINTTABLE)))
        (COND ((OR (NOT (MEMB X '(%. \H))) (RATEST 1)) (\LABELLED LABEL X))
              ((EQ X '\H) (SETQ \OLDSYNTAX X))
              (T \HPRINTTABLE))))))

(\HREADLIST
  (LAMBDA (LABEL)
    (PROG ((HEAD (LIST NIL)) LAST CELL ITEM)
           (SETQ LAST HEAD)
      NEXT (AND (\HREADNEXT CH.RPAREN) (RETURN (CDR HEAD)))
           (SETQ CELL (\LABELLED LABEL (LIST NIL)))
           (COND ((EQ (SETQ ITEM (\HREADITEM)) \HPRINTTABLE)
                  (FRPLACD LAST (\HREADITEM LABEL))
                  (OR (\HREADNEXT CH.RPAREN) (\HREADFAULT "two things after a dot"))
                  (RETURN (CDR HEAD))))
           (FRPLACD LAST (SETQ LAST (FRPLACA CELL ITEM)))
           (SETQ LABEL (AND (\HREADNEXT CH.BACKQUOTE) (SETQ \LABELS (ADD1 \LABELS))))
           (GO NEXT))))

(\HREADOTHER
  (LAMBDA (LABEL)
    (* What stands between braces.)
    (LET ((KIND (AND (NOT (DIGITCHARP (\HREADNEXT))) (CHARACTER (\BIN)))) X)
      (SELECTQ KIND
        (NIL (\LABELLED LABEL (\LABELLEDPART (\HREADITEM))))
        ((Y A) (\HREADARRAY (\LABELLED LABEL (ARRAY (\HREADITEM) (\HREADITEM) NIL
                                                    (AND (EQ KIND 'Y) (\HREADITEM))))))
        (H (SETQ X (\LABELLED LABEL (\NEWSHELL (CONS 'HARRAYP (MKLIST (\HREADITEM))))))
           (FRPTQ (\HREADITEM) (LET ((VALUE (\HREADITEM))) (PUTHASH (\HREADITEM) VALUE X)))
           X)
        (($ ~) (SETQ X (\HREADITEM))
               (COND ((AND (EQ KIND '$) (NOT (MEMB X \TYPESSEEN)))
                      (SETQ \TYPESSEEN (CONS X \TYPESSEEN))
                      (\HREADDECLARE X (\HREADITEM))))
               (SETQ X (\LABELLED LABEL (NCREATE X)))
               (MAPC (GETDESCRIPTORS X) (FUNCTION (LAMBDA (FIELD) (REPLACEFIELD FIELD X (\HREADITEM)))))
               X)
        (D (SETQ X (\LABELLED LABEL (COPYREADTABLE 'ORIG)))
           (MAPC (\HREADITEM) (FUNCTION (LAMBDA (CODE) (SETSYNTAX CODE (\HREADITEM) X))))
           X)
        (T (\HREADTERMTABLE (\LABELLED LABEL (COPYTERMTABLE 'ORIG))))
        (\HREADFAULT (CONCAT "{" KIND ", which begins nothing that it knows"))))))

(\HREADDECLARE
  (LAMBDA (TYPE SPECS)
    (* Declaring a type anew would orphan its cells, so one with as many fields is taken as it is.)
    (COND ((NULL (GETFIELDSPECS TYPE)) (DECLAREDATATYPE TYPE SPECS))
          ((NEQ (LENGTH SPECS) (LENGTH (GETFIELDSPECS TYPE)))
           (\HREADFAULT (CONCAT "the type " TYPE " with other fields than it has here"))))))

(\HREADARRAY
  (LAMBDA (ARRAY)
    (PROG ((END (IDIFFERENCE (ITIMES 2 (ARRAYSIZE ARRAY)) (ARRAYTYP ARRAY))) (AT 0) (COUNT 0) ITEM)
      NEXT (COND ((IGEQ AT END) (RETURN ARRAY))
                 ((IGREATERP COUNT 0) (SETQ COUNT (SUB1 COUNT)))
                 ((NOT (\HREADNEXT CH.LBRACE)) (SETQ ITEM (\HREADITEM)))
                 (T (COND ((\HREADNEXT (CHARCODE R))
                           (SETQ COUNT (SUB1 (\HREADITEM)))
                           (SETQ ITEM (\HREADITEM)))
                          (T (SETQ ITEM (\HREADOTHER))))
                    (OR (\HREADNEXT CH.RBRACE) (\HREADFAULT "more than belongs inside { and }"))))
           (\HALFWORD ARRAY AT T ITEM)
           (SETQ AT (ADD1 AT))
           (GO NEXT))))

(\HREADTERMTABLE
  (LAMBDA (TTBL)
    (PROG (WORD)
      NEXT (SELECTQ (SETQ WORD (\HREADITEM))
             (NIL (RETURN TTBL))
             (CONTROL (CONTROL T TTBL))
             (ECHOMODE (ECHOMODE NIL TTBL))
             ((T 0) (RAISE WORD TTBL))
             (NOECHO (DELETECONTROL WORD NIL TTBL))
             ((IGNORE INDICATE UPARROW REAL SIMULATE) (ECHOCONTROL (\HREADITEM) WORD TTBL))
             ((DELETELINE 1STCHDEL NTHCHDEL POSTCHDEL EMPTYCHDEL) (DELETECONTROL WORD (\HREADITEM) TTBL))
             (PROGN (OR (\TERMCLASS WORD) (\HREADFAULT (CONCAT WORD " in a terminal table")))
                    (MAPC (GETSYNTAX WORD TTBL) (FUNCTION (LAMBDA (CODE) (SETSYNTAX CODE 'NONE TTBL))))
                    (MAPC (\HREADITEM) (FUNCTION (LAMBDA (CODE) (SETSYNTAX CODE WORD TTBL))))))
           (GO NEXT))))

(\REBUILD
  (LAMBDA (FORM LABEL)
    (* The structure that FORM stands for in the older syntax, made of its conses.)
    (PROG ((HEAD (LIST NIL)) LAST)
           (SETQ LAST HEAD)
      NEXT (COND ((NLISTP FORM) (\LABELLED LABEL FORM))
                 ((NEQ (CAR FORM) '\H)
                  (FRPLACD LAST (SETQ LAST (\LABELLED LABEL FORM)))
                  (FRPLACA FORM (\REBUILD (CAR FORM)))
                  (SETQ FORM (CDR FORM))
                  (SETQ LABEL NIL)
                  (GO NEXT))
                 ((NULL (SETQ FORM (CDR FORM))) (SETQ FORM '\H))
                 ((EQ (CAR FORM) '=) (SETQ LABEL (CADR FORM)) (SETQ FORM (CDDR FORM)) (GO NEXT))
                 ((EQ (CAR FORM) '@) (SETQ FORM (\LABELLEDPART (CDR FORM))))
                 (T (SETQ FORM (\FILLSHELL (\LABELLED LABEL (\NEWSHELL (CAR FORM)))
                                           (MAPCAR (CDR FORM) (FUNCTION \REBUILD))))))
           (FRPLACD LAST FORM)
           (RETURN (CDR HEAD)))))
)
STOP
