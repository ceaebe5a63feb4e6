(* Formatted output: PRINTNUM, FLTFMT and PRINTOUT.)

(GLOBALVARS NILNUMPRINTFLG SYSPRETTYFLG PRINTOUTMACROS)

(\FIELDS FIXFORMAT (NIL WIDTH RADIX ZEROS LEFT))
(\FIELDS FLOATFORMAT (NIL WIDTH PLACES EXPONENT ZEROS ROUND))

(SETQ NILNUMPRINTFLG NIL)
(SETQ SYSPRETTYFLG NIL)
(SETQ PRINTOUTMACROS NIL)

(DEFINEQ

(PRINTNUM
  (LAMBDA (FORMAT NUMBER FILE)
    (* Print NUMBER as FORMAT says: (FIX width radix pad0 leftflush) or (FLOAT width decimals exponent pad0
       round). A number that is too wide is printed whole, and after a FLOAT one comes a space.)
    (LET ((TEXT (COND ((AND (NULL NUMBER) NILNUMPRINTFLG) (\PADDED NILNUMPRINTFLG (FIXFORMAT.WIDTH FORMAT)))
                      ((EQ (CAR (LISTP FORMAT)) 'FIX)
                       (\PADDED (\DIGITS (FIXR NUMBER) (\INRANGE (OR (FIXFORMAT.RADIX FORMAT) 10) 2 36))
                                (FIXFORMAT.WIDTH FORMAT) (FIXFORMAT.ZEROS FORMAT) (FIXFORMAT.LEFT FORMAT)))
                      (T (\FORMATFLOAT (FLOAT NUMBER) FORMAT (LIST NUMBER " "))))))
      (PRIN1 TEXT FILE)
      NUMBER)))

(\PADDED
  (LAMBDA (TEXT WIDTH ZEROS LEFT)
    (LET ((FILL (ALLOCSTRING (IMAX 0 (IDIFFERENCE (OR WIDTH 0) (NCHARS TEXT)))
                             (COND ((AND ZEROS (NOT LEFT)) CH.ZERO) (T CH.SPACE)))))
      (COND (LEFT (CONCAT TEXT FILL))
            ((AND ZEROS (EQ (CHCON1 TEXT) CH.MINUS)) (CONCAT "-" FILL (SUBSTRING TEXT 2)))
            (T (CONCAT FILL TEXT))))))

(\DECIMALDIGITS
  (LAMBDA (X)
    (* The float X as (p digit ...): the digits that PRIN1 shows, of which p come before the point.)
    (PROG ((REST (CHCON (\FREEFORMAT (FABS X)))) (POINT 0) PASSED DIGITS)
      LP  (COND ((NULL REST))
                ((EQ (CAR REST) 69) (SETQ POINT (IPLUS POINT (PACKC (CDR REST)))))
                (T (COND ((EQ (CAR REST) CH.DOT) (SETQ PASSED T))
                         ((AND (NULL DIGITS) (EQ (CAR REST) CH.ZERO)) (AND PASSED (SETQ POINT (SUB1 POINT))))
                         (T (SETQ DIGITS (CONS (IDIFFERENCE (CAR REST) CH.ZERO) DIGITS))
                            (OR PASSED (SETQ POINT (ADD1 POINT)))))
                   (SETQ REST (CDR REST))
                   (GO LP)))
          (RETURN (CONS (COND (DIGITS POINT) (T 0)) (DREVERSE DIGITS))))))

(\ROUNDDIGITS
  (LAMBDA (DECIMAL KEPT)
    (* DECIMAL, as \DECIMALDIGITS gives it, rounded to that many digits.)
    (COND ((MINUSP KEPT) (LIST 0))
          ((NULL (NTH (CDR DECIMAL) (ADD1 KEPT))) DECIMAL)
          (T (PROG ((VALUE 0) (REST (CDR DECIMAL)) DIGITS)
                   (RPTQ KEPT (SETQ VALUE (IPLUS (ITIMES VALUE 10) (CAR REST))) (SETQ REST (CDR REST)))
                   (AND (IGREATERP (CAR REST) 4) (SETQ VALUE (ADD1 VALUE)))
                   (AND (EQ VALUE 0) (RETURN (LIST 0)))
                   (SETQ DIGITS (UNPACK VALUE))
                   (RETURN (CONS (IPLUS (CAR DECIMAL) (IDIFFERENCE (LENGTH DIGITS) KEPT)) DIGITS)))))))

(\FORMATFLOAT
  (LAMBDA (X FORMAT INSTEAD)
    (* The float X as a string. FORMAT is a list for PRINTNUM, or a format word of the monitor call FLOUT.
       With an exponent, the digits fill the width. If they do not fit, the pieces of INSTEAD are joined.)
    (COND ((FIXP FORMAT) (JSYS.TEXT (\JSYS JS.FLOUT T (\GETWORD X 0) FORMAT)))
          ((NEQ (CAR (LISTP FORMAT)) 'FLOAT) (\FORMATFLOAT X (\ERROR ER.ARG FORMAT)))
          (T (PROG ((DECIMAL (\DECIMALDIGITS X)) (WIDTH (FLOATFORMAT.WIDTH FORMAT))
                    (PLACES (OR (FLOATFORMAT.PLACES FORMAT) 0))
                    (EXPONENT (FLOATFORMAT.EXPONENT FORMAT)) (ROUND (FLOATFORMAT.ROUND FORMAT)) WHOLE PARTS
                    TEXT)
                   (AND ROUND (SETQ DECIMAL (\ROUNDDIGITS DECIMAL ROUND)))
                   (AND EXPONENT (SETQ WHOLE (IMAX 1 (IDIFFERENCE (OR WIDTH 0)
                                                                  (IPLUS PLACES EXPONENT
                                                                         (COND ((MINUSP X) 4) (T 3)))))))
                   (SETQ DECIMAL (\ROUNDDIGITS DECIMAL (IPLUS PLACES (OR WHOLE (CAR DECIMAL)))))
                   (COND ((NULL EXPONENT) (SETQ WHOLE (CAR DECIMAL)))
                         (T (SETQ TEXT (COND ((CDR DECIMAL) (IDIFFERENCE (CAR DECIMAL) WHOLE)) (T 0)))
                            (SETQ PARTS (LIST (COND ((MINUSP TEXT) "E-") (T "E+"))
                                              (\PADDED (ABS TEXT) EXPONENT T)))))
                   (RPTQ PLACES (SETQ PARTS (CONS (\DIGITAT DECIMAL (IPLUS WHOLE RPTN)) PARTS)))
                   (AND (FLOATFORMAT.PLACES FORMAT) (SETQ PARTS (CONS "." PARTS)))
                   (RPTQ (IMAX WHOLE (COND ((FLOATFORMAT.PLACES FORMAT) 0) (T 1)))
                         (SETQ PARTS (CONS (\DIGITAT DECIMAL RPTN) PARTS)))
                   (SETQ TEXT (CONCATLIST (COND ((MINUSP X) (CONS "-" PARTS)) (T PARTS))))
                   (RETURN (COND ((AND WIDTH (IGREATERP (NCHARS TEXT) WIDTH))
                                  (LET ((\FLTFMT T)) (CONCATLIST (OR INSTEAD (LIST X)))))
                                 (T (\PADDED TEXT WIDTH (FLOATFORMAT.ZEROS FORMAT))))))))))

(\FREEFORMAT
  (LAMBDA (X)
    (LET ((\FLTFMT T)) (MKSTRING X))))

(\DIGITAT
  (LAMBDA (DECIMAL I)
    (OR (AND (IGREATERP I 0) (CAR (NTH (CDR DECIMAL) I))) 0)))

(FLTFMT
  (LAMBDA (FORMAT)
    (* How floating numbers print: T for the free format, a FLOAT list as for PRINTNUM, or a format word of
       FLOUT. The value is the previous setting.)
    (PROG1 \FLTFMT
           (COND ((NULL FORMAT))
                 ((OR (EQ FORMAT T) (FIXP FORMAT) (EQ (CAR (LISTP FORMAT)) 'FLOAT)) (SETQ \FLTFMT FORMAT))
                 (T (FLTFMT (\ERROR ER.ARG FORMAT)))))))

(NUMFORMATCODE
  (LAMBDA (FORMAT SMASHCODE)
    (* A format for PRINTNUM in its quickest form, which here is the format itself.)
    FORMAT))

(FLUSHRIGHT
  (LAMBDA (POS X MIN P2FLAG CENTERFLAG FILE)
    (* Print X to end at column POS, or centred between here and there. A POS that is not positive counts
       from here. If fewer than MIN spaces would come first, a new line is started.)
    (LET* ((HERE (POSITION FILE))
           (END (COND ((IGREATERP POS 0) POS) ((EQ POS 0) (LINELENGTH)) (T (IDIFFERENCE HERE POS))))
           (START (IDIFFERENCE END (NCHARS X P2FLAG))))
      (TAB (COND (CENTERFLAG (IQUOTIENT (IPLUS HERE START) 2)) (T START)) (OR MIN 0) FILE)
      (COND (P2FLAG (PRIN2 X FILE)) (T (PRIN1 X FILE))))))

(PRINTPARA
  (LAMBDA (LMARG RMARG LIST P2FLAG PARENFLAG FILE)
    (* Print the elements of LIST as a paragraph between two margins. A left margin that is negative
       or NIL counts from here; a right margin of 0 is the line length.)
    (LET ((LEFT (COND ((AND LMARG (NOT (MINUSP LMARG))) LMARG)
                      (T (IDIFFERENCE (POSITION FILE) (OR LMARG 0)))))
          (RIGHT (COND ((IGREATERP RMARG 0) RMARG) (T (IPLUS (LINELENGTH) RMARG)))))
      (AND (LISTP LIST) (\FILLWORDS LIST LEFT RIGHT P2FLAG PARENFLAG FILE))
      NIL)))

(\FILLWORDS
  (LAMBDA (WORDS LEFT RIGHT P2FLAG PARENFLAG FILE)
    (PROG ((FIRST T) WORD)
          (AND PARENFLAG (PRIN1 "(" FILE))
      LP  (COND ((LISTP WORDS) (SETQ WORD (CAR WORDS)) (SETQ WORDS (CDR WORDS)))
                ((NULL WORDS) (RETURN (AND PARENFLAG (PRIN1 ")" FILE))))
                (T (PRIN1 " ." FILE) (SETQ WORD WORDS) (SETQ WORDS NIL)))
          (COND (FIRST (SETQ FIRST NIL))
                ((IGREATERP (IPLUS (POSITION FILE) 1 (\FIRSTWIDTH WORD P2FLAG)
                                   (COND ((AND PARENFLAG (NULL WORDS)) 1) (T 0)))
                            RIGHT)
                 (TERPRI FILE)
                 (\INDENT LEFT FILE))
                (T (SPACES 1 FILE)))
          (COND ((LISTP WORD) (\FILLWORDS WORD LEFT RIGHT P2FLAG T FILE))
                (P2FLAG (PRIN2 WORD FILE))
                (T (PRIN1 WORD FILE)))
          (GO LP))))

(\FIRSTWIDTH
  (LAMBDA (X P2FLAG)
    (COND ((LISTP X) (ADD1 (\FIRSTWIDTH (CAR X) P2FLAG))) (T (NCHARS X P2FLAG)))))

(LVLPRIN1
  (LAMBDA (X FILE CARLVL CDRLVL)
    (* PRIN1 on any file, with CARLVL levels of lists inside X, and CDRLVL as for PRINTLEVEL.)
    (\PRINTLEVELS 'PRIN1 X FILE CARLVL CDRLVL)))

(LVLPRIN2
  (LAMBDA (X FILE CARLVL CDRLVL)
    (* As LVLPRIN1, with PRIN2.)
    (\PRINTLEVELS 'PRIN2 X FILE CARLVL CDRLVL)))

(LVLPRINT
  (LAMBDA (X FILE CARLVL CDRLVL)
    (* As LVLPRIN1, with PRINT.)
    (\PRINTLEVELS 'PRINT X FILE CARLVL CDRLVL)))

(\PRINTLEVELS
  (LAMBDA (PRINTER X FILE CARLVL CDRLVL)
    (RESETLST (RESETSAVE (PRINTLEVEL (ADD1 (OR CARLVL 1000)) (OR CDRLVL -1)))
              (RESETSAVE PLVLFILEFLG T)
              (APPLY* PRINTER X FILE))))

(SHOWPRIN2
  (LAMBDA (X FILE RDTBL)
    (* PRIN2, or PRINTDEF if SYSPRETTYFLG is true.)
    (COND (SYSPRETTYFLG (RESETFORM (SETREADTABLE RDTBL) (PRINTDEF X T NIL NIL NIL FILE)) X)
          (T (PRIN2 X FILE RDTBL)))))

(SHOWPRINT
  (LAMBDA (X FILE RDTBL)
    (* SHOWPRIN2, then a new line.)
    (PROG1 (SHOWPRIN2 X FILE RDTBL) (TERPRI FILE))))

(PRINTPROPS
  (LAMBDA (AT)
    (* Prints each property of an atom, and the top two levels of its value.)
    (RESETFORM (PRINTLEVEL 2)
               (MAP (GETPROPLIST AT)
                    (FUNCTION (LAMBDA (TAIL) (PRIN2 (CAR TAIL) T T) (PRIN1 " : " T) (PRINT (CADR TAIL) T T)))
                    (FUNCTION CDDR)))))

(\PRINTOUTFORM
  (LAMBDA (ARGS)
    (* What (PRINTOUT file command ...) stands for. A file that is not a constant is computed once.)
    (PROG ((FILE (COND ((MEMB (CAR ARGS) '(T NIL)) (CAR ARGS)) (T '$$FILE))) (REST (CDR ARGS)) FORMS STEP)
      LP  (COND ((AND (LISTP REST) (SETQ STEP (ASSOC (CAR REST) PRINTOUTMACROS)))
                 (SETQ STEP (APPLY* (CADR STEP) REST))
                 (SETQ FORMS
                       (CONS (COND (FILE `(RESETFORM (OUTPUT ,FILE) ,(CAR STEP))) (T (CAR STEP))) FORMS))
                 (SETQ REST (CDR STEP))
                 (GO LP))
                ((LISTP REST)
                 (SETQ STEP (\PRINTOUTSTEP (CAR REST) (CADR REST) (CADDR REST) (CADDDR REST) FILE))
                 (SETQ FORMS (CONS (CDR STEP) FORMS))
                 (SETQ REST (CDR (NTH REST (ADD1 (CAR STEP)))))
                 (GO LP)))
          (SETQ FORMS (DREVERSE FORMS))
          (RETURN (COND ((EQ FILE '$$FILE) `((LAMBDA ($$FILE) ,@FORMS) ,(CAR ARGS)))
                        (T (CONS 'PROGN FORMS)))))))

(\PRINTOUTSTEP
  (LAMBDA (COMMAND X Y Z FILE)
    (* (n . form): the form of one command, which has used n of the items X, Y and Z that follow it.)
    (SELECTQ COMMAND
      (T `(0 TERPRI ,FILE))
      ((%, %,, %,,,) `(0 SPACES ,(NCHARS COMMAND) ,FILE))
      (.SP `(1 SPACES ,X ,FILE))
      (.TAB `(1 TAB ,X NIL ,FILE))
      (.TAB0 `(1 TAB ,X 0 ,FILE))
      (.RESET `(0 PRIN1 ,(MKSTRING (CHARACTER CH.CR)) ,FILE))
      (.SKIP `(1 RPTQ ,X (TERPRI ,FILE)))
      (.PAGE `(0 PROGN (\BOUT ,FILE CH.FF) (POSITION ,FILE 0)))
      (.P2 `(1 PRIN2 ,X ,FILE))
      ((.PPF .PPV .PPFTL .PPVTL)
       `(1 PRINTDEF ,X T ,(AND (MEMB COMMAND '(.PPF .PPFTL)) T) ,(AND (MEMB COMMAND '(.PPFTL .PPVTL)) T) NIL
           ,FILE))
      ((.FR .FR2 .CENTER .CENTER2)
       `(2 FLUSHRIGHT ,X ,Y 0 ,(AND (MEMB COMMAND '(.FR2 .CENTER2)) T)
           ,(AND (MEMB COMMAND '(.CENTER .CENTER2)) T) ,FILE))
      ((.PARA .PARA2) `(3 PRINTPARA ,X ,Y ,Z ,(EQ COMMAND '.PARA2) NIL ,FILE))
      (.N `(2 PRINTNUM ,X ,Y ,FILE))
      (.FONT `(1 CHANGEFONT ,X ,FILE))
      ((.SUP .SUB .BASE) '(0 PROGN))
      (# `(1 RESETFORM (OUTPUT ,FILE) ,X))
      (COND ((FIXP COMMAND)
             (COND ((MINUSP COMMAND) `(0 SPACES ,(IMINUS COMMAND) ,FILE)) (T `(0 TAB ,COMMAND NIL ,FILE))))
            ((AND (LITATOM COMMAND) (SETQ Y (\NUMBERCOMMAND COMMAND))) `(1 PRINTNUM ',Y ,X ,FILE))
            (T `(0 PRIN1 ,COMMAND ,FILE))))))

(\NUMBERCOMMAND
  (LAMBDA (COMMAND)
    (* The PRINTNUM format of a command such as .I5 or .F7.2, or NIL.)
    (PROG ((CHARS (UNPACK COMMAND)) FORMAT FIELD)
          (OR (AND (EQ (CAR CHARS) '%.) (SETQ FORMAT (LISTGET '(I (FIX) F (FLOAT)) (CADR CHARS)))
                   (OR (FIXP (CADDR CHARS)) (EQ (CADDR CHARS) '%.)))
              (RETURN NIL))
          (MAPC (APPEND (CDDR CHARS) '(%.))
                (FUNCTION (LAMBDA (CHAR)
                            (COND ((EQ CHAR '%.)
                                   (SETQ FORMAT (CONS (AND FIELD (PACK (DREVERSE FIELD))) FORMAT))
                                   (SETQ FIELD NIL))
                                  (T (SETQ FIELD (CONS CHAR FIELD)))))))
          (RETURN (REVERSE FORMAT)))))
)

(PUTPROP 'PRINTOUT 'MACRO '(ARGS (\PRINTOUTFORM ARGS)))
(PUTPROP 'printout 'MACRO (GETPROP 'PRINTOUT 'MACRO))
