(* How Zetalisp is written: its readtable and read macros, and the objects that the kernel cannot print.
   A backquote is expanded as it is read, by Interlisp's own expander.)

(GLOBALVARS \ZL.CHARNAMES \LINEBUF \OPENFILES)
(SPECVARS \BACKQUOTED \OBLIST)

(\ZL.VARIABLES (#IBASE 8) (#BASE 8) (#*NOPOINT NIL))

(* The end of a line is one character, 37 in octal, as in the rest of this Lisp.)
(SETQ \ZL.CHARNAMES '#
      ((SPACE . 32) (SP . 32) (RETURN . 31) (CR . 31) (NEWLINE . 31) (TAB . 9) (LINE . 10) (LF . 10)
       (PAGE . 12) (FORM . 12) (BACKSPACE . 8) (BS . 8) (ALTMODE . 27) (RUBOUT . 127)))

(DEFINEQ

(\ZL.READTABLE
  (LAMBDA NIL
    (LET ((TABLE (COPYREADTABLE 'ORIG)))
      (MAPC '((37 OTHER) (91 OTHER) (93 OTHER) (47 ESCAPE) (124 MULTIPLE-ESCAPE) (59 COMMENT)
              (39 (MACRO \ZL.READQUOTE)) (96 (MACRO \ZL.READBACKQUOTE)) (44 (MACRO \ZL.READCOMMA))
              (35 (INFIX FIRST \ZL.READSHARP)) (58 (MACRO FIRST NOESCQUOTE \ZL.READKEYWORD)))
            (FUNCTION (LAMBDA (ENTRY) (SETSYNTAX (CAR ENTRY) (CADR ENTRY) TABLE))))
      (\ESCAPEWHEN 35 'FIRST TABLE)
      (MAPC '((STARS NIL) (OCTALQ NIL) (POINTED T) (SYMBOLS T) (DOWNCASE T) (ZEROPOINT T) (RAISE T)
              (BIGNUM \BIG.PARSE) (IBASE #IBASE) (OBASE #BASE) (NOPOINT #*NOPOINT))
            (FUNCTION (LAMBDA (ENTRY) (\TABLEOPTION TABLE (CAR ENTRY) (CADR ENTRY)))))
      TABLE)))

(\ZL.READQUOTE
  (LAMBDA (FILE TABLE)
    (LIST 'QUOTE (READ FILE TABLE))))

(\ZL.READKEYWORD
  (LAMBDA (FILE TABLE)
    (* A keyword is made a constant at once, so that no program can set or bind it.)
    (LET ((SYMBOL (\DIALECT.INTERN (CONCAT ":" (COND ((\BIN FILE T) (RSTRING FILE TABLE)) (T ""))))))
      (AND (\ZL.KEYWORDP SYMBOL) (NEQ (\VALUEOF SYMBOL) SYMBOL) (\CONSTANT (SET SYMBOL SYMBOL)))
      SYMBOL)))

(\ZL.READBACKQUOTE
  (LAMBDA (FILE TABLE)
    (LET ((TEMPLATE (LET ((\BACKQUOTED (CONS T \BACKQUOTED))) (READ FILE TABLE))))
      (\BQUOTE TEMPLATE))))

(\ZL.READCOMMA
  (LAMBDA (FILE TABLE)
    (OR \BACKQUOTED (\ZL.BADTEXT FILE "A comma is not inside a backquote."))
    (LET ((\BACKQUOTED (CDR \BACKQUOTED)))
      (LIST (SELECTQ (\BIN FILE T) (64 (\BIN FILE) '\,@) (46 (\BIN FILE) '\,.) '\,)
            (READ FILE TABLE)))))

(\ZL.READSHARP
  (LAMBDA (FILE TABLE SOFAR)
    (* Add to the list SOFAR what follows a sharp sign, unless that is a comment or a condition.)
    (PROG (CODE RADIX)
      NEXT (SETQ CODE (\ZL.NEXTCODE FILE))
          (COND ((AND (IGREATERP CODE 47) (ILESSP CODE 58))
                 (SETQ RADIX (IPLUS (ITIMES (OR RADIX 0) 10) CODE -48))
                 (GO NEXT))
                ((EQ CODE 124) (\ZL.SKIPCOMMENT FILE) (RETURN SOFAR))
                ((MEMB CODE '(43 45))
                 (OR (EQ (\ZL.FEATUREP (READ FILE TABLE)) (EQ CODE 43)) (READ FILE TABLE))
                 (RETURN SOFAR)))
          (RETURN (TCONC SOFAR (SELECTQ (\ZL.UPCASE CODE)
                                 (39 (LIST '#FUNCTION (READ FILE TABLE)))
                                 (47 (\ZL.NEXTCODE FILE))
                                 (92 (\ZL.READCHARNAME FILE TABLE))
                                 ((44 46) (\ZL.READTIMEVALUE (READ FILE TABLE)))
                                 (58 (\NEWATOM (RSTRING FILE TABLE)))
                                 (66 (\ZL.READINRADIX FILE TABLE 2))
                                 (79 (\ZL.READINRADIX FILE TABLE 8))
                                 (88 (\ZL.READINRADIX FILE TABLE 16))
                                 (82 (\ZL.READINRADIX FILE TABLE (OR RADIX 0)))
                                 (\ZL.BADTEXT FILE (CONCAT "#" (CHARACTER CODE) " has no meaning."))))))))

(\ZL.FEATUREP
  (LAMBDA (TEST)
    (* The truth of what follows #+ or #-.)
    (SELECTQ (CAR (LISTP TEST))
      (#AND (EVERY (CDR TEST) (FUNCTION (LAMBDA (PART) (\ZL.FEATUREP PART)))))
      (#OR (AND (SOME (CDR TEST) (FUNCTION (LAMBDA (PART) (\ZL.FEATUREP PART)))) T))
      (#NOT (NOT (\ZL.FEATUREP (CADR TEST))))
      (AND (MEMB TEST '#(LISPM ZETALISP LISP10)) T))))

(\HUGEFLOAT
  (LAMBDA (TEXT TABLE)
    (\ZL.BADTEXT \INPUT (CONCAT TEXT " is beyond the range of a flonum."))))

(\ZL.NEXTCODE
  (LAMBDA (FILE)
    (OR (\READCODE FILE) (\ENDOFFILE FILE T))))

(\ZL.SKIPCOMMENT
  (LAMBDA (FILE)
    (* Pass the rest of a comment that began with a sharp sign and a bar. Such comments nest.)
    (PROG (CODE BEFORE)
      NEXT (SETQ BEFORE CODE)
          (SETQ CODE (\ZL.NEXTCODE FILE))
          (COND ((AND (EQ BEFORE 124) (EQ CODE 35)) (RETURN))
                ((AND (EQ BEFORE 35) (EQ CODE 124)) (\ZL.SKIPCOMMENT FILE) (SETQ CODE NIL)))
          (GO NEXT))))

(\ZL.READCHARNAME
  (LAMBDA (FILE TABLE)
    (LET* ((FIRST (\ZL.NEXTCODE FILE))
           (REST (COND ((\BIN FILE T) (RSTRING FILE TABLE)) (T "")))
           (NAME (CONCAT (CHARACTER (\ZL.UPCASE FIRST)) REST)))
      (COND ((EQ (NCHARS REST) 0) FIRST)
            ((CDR (ASSOC (\DIALECT.INTERN NAME) \ZL.CHARNAMES)))
            (T (\ZL.BADTEXT FILE (CONCAT "No character is named " NAME ".")))))))

(\ZL.READINRADIX
  (LAMBDA (FILE TABLE RADIX)
    (LET* ((TEXT (RSTRING FILE TABLE)) (NEGATIVE (EQ (CHCON1 TEXT) 45)) (N 0))
      (MAPC (OR (NTH (CHCON TEXT) (COND (NEGATIVE 2) (T 1))) '(0))
            (FUNCTION (LAMBDA (CODE)
                        (LET ((DIGIT (SUB1 (OR (STRPOS (CHARACTER CODE)
                                                       "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") 1000))))
                          (OR (ILESSP DIGIT RADIX)
                              (\ZL.BADTEXT FILE (CONCAT TEXT " is not a number in radix " RADIX ".")))
                          (SETQ N (PLUS (TIMES N RADIX) DIGIT))))))
      (COND (NEGATIVE (DIFFERENCE 0 N)) (T N)))))

(\ZL.READTIMEVALUE
  (LAMBDA (FORM)
    (LET ((\OBLIST (\DIALECT.HOSTOBLIST)))
      (EVAL FORM))))

(\ZL.BADTEXT
  (LAMBDA (FILE TEXT)
    (* An error of syntax. The rest of a typed line would only cause more.)
    (AND (EQ FILE T) (SETQ \LINEBUF NIL))
    (COND ((ASSOC FILE \OPENFILES) (\ZL.FAIL "~A: ~A" (\FILEPLACE FILE (GETFILEPTR FILE)) TEXT))
          (T (\ZL.FAIL "~A" TEXT)))))

(\ZL.READ
  (LAMBDA (FILE)
    (* A list of the next expression of the terminal, a file or a string, or NIL at its end.)
    (LET ((\OBLIST \DIALECT) (\BACKQUOTED NIL))
      (\FRAME '\ZL.READ (COND ((ASSOC FILE \OPENFILES) (\NEXTFORM FILE NIL))
                              ((EQ (\SKIPSEPRS FILE) 41) (\BIN FILE) (\ZL.WARN "an extra ) is ignored.")
                               (\ZL.READ FILE))
                              (T (LIST (READ FILE))))))))

(\ZL.ENDOFFILE
  (LAMBDA (FILE INSIDE)
    (LET ((START (\FILEPROP FILE 'FORM)))
      (OR INSIDE (\RETFROM '\ZL.READ NIL))
      (COND (START (\ZL.FAIL "~A: This form never closes: ~A ..." (\FILEPLACE FILE START)
                             (\FILETEXT FILE START 40)))
            (T (\ZL.FAIL "The text ends inside an expression."))))))

(\ZL.RADIX
  (LAMBDA NIL
    (* As for the kernel, a BASE that is no radix means ten.)
    (COND ((AND (SMALLP #BASE) (IGREATERP #BASE 1) (ILESSP #BASE 37)) #BASE) (T 10))))

(\ZL.PRINTPARTS
  (LAMBDA (X ESCAPING)
    (* What becomes \PRINTPARTS.)
    (COND ((\BIGNUMP X)
           (LIST (\BIG.TEXT X (\ZL.RADIX)) (COND ((OR #*NOPOINT (NEQ (\ZL.RADIX) 10)) "") (T "."))))
          ((\ZL.TYPEP X \ZL.PACKAGETYPE) '("#<Package User>"))
          (T
           `("#<" ,(L-CASE (\ZL.PNAME (COND ((AND (\ZL.TYPEP X \ZL.PRIMITIVETYPE) (\ZL.SPECIALFORMP X))
                                             'SPECIAL-FORM)
                                            (T (\ZL.TYPEOF X)))))
                  T
                  ,(COND ((\ANYCODEP X) (LIST (\CODEREF X 0)))
                         ((\ZL.TYPEP X \ZL.PRIMITIVETYPE) (LIST (PRIMITIVE.NAME X)))
                         (T (\DIGITS (\ADDRESS X) 8)))
                  ">")))))

(\ZL.TEXT
  (LAMBDA (X ESCAPING)
    (* What PRIN1 prints for X, or without ESCAPING what PRINC does, as a string.)
    (COND (ESCAPING (MKSTRING X T))
          ((STRINGP X) X)
          ((LITATOM X) (\ZL.RECASE (MKSTRING X) '\ZL.DOWNCASE))
          ((LISTP X) (CONCATLIST (CONS "(" (MAPCON X (FUNCTION (LAMBDA (TAIL)
                                                                 (LIST (\ZL.TEXT (CAR TAIL) NIL)
                                                                       (COND ((LISTP (CDR TAIL)) " ")
                                                                             ((CDR TAIL)
                                                                              (CONCAT " . "
                                                                                      (\ZL.TEXT (CDR TAIL)
                                                                                                NIL) ")"))
                                                                             (T ")")))))))))
          (T (MKSTRING X T)))))
)
STOP
