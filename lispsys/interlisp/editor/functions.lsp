(* What the editor knows of functions: the dates in them, their callers, and making or expanding a call.)

(SPECVARS L COM INITIALS LISPXHIST)

(SETQ DEFAULTINITIALS (SETQ INITIALS 'edited:))
(SETQ INITIALSLST NIL)
(SETQ FIRSTNAME NIL)

(\FIELDS EDITDATE (STAR INITIALS DATE))

(DEFINEQ

(EDITDATE?
  (LAMBDA (X)
    (* If X is a comment that says who changed a function and when, its date; else NIL.)
    (AND (EQ (CAR (LISTP X)) '*) (EQ (LENGTH X) 3) (LITATOM (EDITDATE.INITIALS X)) (STRINGP (EDITDATE.DATE X))
         (EQ (NTHCHAR (EDITDATE.INITIALS X) -1) ':)
         (EDITDATE.DATE X))))

(EDITDATE
  (LAMBDA (OLDATE INITLS)
    (* A new such comment.)
    (LET ((NOW (DATE)))
      (LIST '* INITLS (CONCAT (SUBSTRING NOW 1 7) (SUBSTRING NOW -11 -4))))))

(\BEFOREDATE
  (LAMBDA (DEF)
    (* The cons of a definition after which its date belongs: that of the parameters or the last declaration.)
    (AND (MEMB (CAR (LISTP DEF)) '(LAMBDA NLAMBDA))
         (SOME (CDR DEF)
               (FUNCTION (LAMBDA (X TAIL) (NOT (MEMB (CAR (LISTP (CADR TAIL))) '(DECLARE CLISP:)))))))))

(FIXEDITDATE
  (LAMBDA (DEF)
    (* Puts INITIALS and the date in a definition, unless INITIALS is NIL.)
    (LET ((CELL (AND INITIALS (\BEFOREDATE DEF))))
      (AND (CDR CELL)
           (/RPLACD CELL (CONS (EDITDATE NIL INITIALS)
                               (COND ((AND (EDITDATE? (CADR CELL)) (CDDR CELL)) (CDDR CELL))
                                     (T (CDR CELL))))))
      DEF)))

(\UNDATED
  (LAMBDA (DEF)
    (LET ((CELL (\BEFOREDATE DEF)))
      (COND ((AND (EDITDATE? (CADR CELL)) (CDDR CELL)) (APPEND (LDIFF DEF (CDR CELL)) (CDDR CELL)))
            (T DEF)))))

(\DATEDIFTYPED
  (LAMBDA (DEF ITEM)
    (* A definition that is typed in gets a date. One that a program or a file gives does not.)
    (COND ((AND INITIALS LISPXHIST (LISTP DEF) (EDITFINDP (CAR LISPXHIST) (CONS '== ITEM) T))
           (FIXEDITDATE (APPEND DEF)))
          (T DEF))))

(\EDITEXPAND
  (LAMBDA NIL
    (* The command GETD: a call gives way to the body of its function or macro, and CLISP to its translation.)
    (LET* ((FORM (OR (LISTP (\ELEMENT L)) (ERROR!)))
           (DEF (\UNDATED (COND ((LISTP (CAR FORM)) (CAR FORM))
                                ((LITATOM (CAR FORM)) (GETDEF (CAR FORM) 'FNS NIL 'NOERROR))))))
      (\EDITEXCHANGE
        (LIST (COND ((\TRANSLATORFOR (CAR FORM)) (\SUBSTFORM NIL (DWIMIFY (COPY FORM) L)))
                    ((NOT (EXPRP DEF))
                     (OR (AND (NEQ (SETQ DEF (\MACROEXPAND FORM)) FORM) (COPY DEF)) (ERROR!)))
                    ((NEQ (ARGTYPE DEF) 0) (ERROR!))
                    (T (\SUBSTFORM (MAPCAR (EXPR.PARAMETERS DEF)
                                           (FUNCTION (LAMBDA (NAME)
                                                       (CONS NAME (CAR (SETQ FORM (CDR FORM)))))))
                                   (COPY (MKPROGN (EXPR.BODY DEF)))))))))))

(\EDITDWIMIFY
  (LAMBDA NIL
    (* It works on a copy, so that the editor can undo the changes.)
    (LET ((NEW (DWIMIFY (COPY (CAR L)) L)))
      (\EDITREWRITE NEW)
      (AND (\TRANSLATION NEW) (CLISPTRAN (CAR L) (\TRANSLATION NEW))))))

(\EDITMAKEFN
  (LAMBDA (CALL PARAMETERS FIRST LAST)
    (* Puts CALL in the place of the current expression, or of its elements FIRST to LAST, and defines its
       function to do the same. An argument that has no parameter keeps its name.)
    (PROG ((REST PARAMETERS)
           (SPARE (for X in '(X Y Z A B C) unless (EDITFINDP (LIST CALL (CAR L)) X) collect X))
           NAMES BODY)
      (OR (AND (LISTP CALL) (CAR CALL) (LITATOM (CAR CALL))) (ERROR!))
      (SETQ NAMES (MAPCAR (CDR CALL)
                          (FUNCTION (LAMBDA (X)
                                      (PROG1 (OR (CAR REST) (AND (LITATOM X) X) (pop SPARE) (GENSYM))
                                             (SETQ REST (CDR REST)))))))
      (COND (FIRST (SETQ FIRST (\EDITNTH FIRST))
                   (\GROUP FIRST (\EDITNTH (OR LAST -1)))
                   (SETQ BODY (CAR FIRST))
                   (\EDITSMASH FIRST (COPY CALL) (CDR FIRST)))
            (T (SETQ BODY (LIST (\ELEMENT L)))
               (\EDITEXCHANGE (LIST (COPY CALL)))))
      (MAP2C NAMES (CDR CALL) (FUNCTION (LAMBDA (NAME X) (SETQ BODY (SUBST NAME X BODY)))))
      (DEFINE (LIST (LIST (CAR CALL) (CONS 'LAMBDA (CONS NAMES BODY))))))))

(\EDITGO
  (LAMBDA (LABEL)
    (* Goes to what follows the label in the nearest PROG that has it.)
    (LET ((CHAIN (SOME L (FUNCTION (LAMBDA (LINK)
                                     (AND (EQ (CAR (LISTP LINK)) 'PROG) (MEMB LABEL (CDDR LINK))))))))
      (\EDITJUMP (OR CHAIN (\EDITFAIL LABEL)))
      (\EDITTOELEMENT (CDR (MEMB LABEL (EXPR.BODY (CAR L)))) L)
      (\EDITPRINT L 2 20))))

(\EDITNAMED
  (LAMBDA (EDITOR)
    (* Calls EDITF or its kin on the name that the current expression is, or begins with.)
    (PROG ((X (CAR L)))
      LP  (COND ((LISTP X) (SETQ X (CAR X)) (GO LP)))
          (PRINT (APPLY* EDITOR X) T T))))

(EDITCALLERS
  (LAMBDA (ATOMS FILES COMS)
    (* Obeys COMS, or lets the user look at each place, in every function of the files that has one of ATOMS.)
    (SETQ ATOMS (MKLIST ATOMS))
    (MAPC (MKLIST (OR FILES (GETATOMVAL 'FILELST)))
          (FUNCTION (LAMBDA (FILE)
                      (COND ((INFILEP FILE) (\EDITCALLERSIN FILE ATOMS (OR COMS (LIST (CONS 'EXAM ATOMS)))))
                            (T (PRINT (LIST FILE 'not 'found) T T))))))))

(\EDITCALLERSIN
  (LAMBDA (FILE ATOMS COMS)
    (MAPC (\CALLERSIN FILE ATOMS)
          (FUNCTION (LAMBDA (FN)
                      (PRINT FN T T)
                      (OR (EXPRP FN) (GETPROP FN 'EXPR) (LOADFNS (LIST FN) FILE 'PROP))
                      (ERSETQ (\EDITF FN COMS)))))))

(\CALLERSIN
  (LAMBDA (FILE ATOMS)
    (MAPCONC (MAPCONC (READFILE FILE)
                      (FUNCTION (LAMBDA (FORM) (AND (EQ (CAR (LISTP FORM)) 'DEFINEQ) (CDR FORM)))))
             (FUNCTION (LAMBDA (ITEM) (AND (EDITFINDP (CDR ITEM) (CONS '*ANY* ATOMS)) (LIST (CAR ITEM))))))))

(FINDCALLERS
  (LAMBDA (ATOMS FILES)
    (* The functions of the files that have one of ATOMS.)
    (MAPCONC (MKLIST (OR FILES (GETATOMVAL 'FILELST)))
             (FUNCTION (LAMBDA (FILE) (\CALLERSIN FILE (MKLIST ATOMS)))))))

(SETINITIALS
  (LAMBDA NIL
    (* Sets INITIALS, which dates in functions begin with, from the user's entry on INITIALSLST: (user .
       initials) or (user firstname initials). Without one it takes DEFAULTINITIALS.)
    (LET ((ENTRY (ASSOC (MKATOM (USERNAME)) INITIALSLST)))
      (AND (LISTP (CDR ENTRY)) (SETQ FIRSTNAME (CADR ENTRY)))
      (SETQ INITIALS (COND ((NULL ENTRY) DEFAULTINITIALS)
                           ((LISTP (CDR ENTRY)) (CAR (LAST ENTRY)))
                           (T (CDR ENTRY)))))))

(EDITFROMFILE
  (LAMBDA (FNS FILES EDITPATTERN EDITCOMS)
    (* Obeys EDITCOMS, or lets the user edit, in each of the functions FNS, or all those of FILES, in which
       EDITPATTERN is found. A source that is not in memory is loaded.)
    (for FN in (OR (MKLIST FNS) (for FILE in (MKLIST (OR FILES FILELST)) join (FILEFNSLST FILE)))
       when (OR (NULL EDITPATTERN) (EDITFINDP (GETDEF FN 'FNS NIL '(NOERROR NOCOPY)) EDITPATTERN))
       do (PRINT FN T T)
          (ERSETQ (\EDITF FN EDITCOMS)))))
)

(LOCALVARS L COM)
STOP
