(* COMPILE and its questions, listings, and what becomes of the code: stored, swapped or written to a file.)

(SPECVARS DFNFLG)

(* The answers to the questions.)
(SETQ LAPFLG NIL)
(SETQ LSTFIL NIL)
(SETQ STRF T)
(SETQ SVFLG T)
(SETQ LCFIL NIL)

(* MAKEFILE binds this to the answer that its options give.)
(SETQ \LISTINGANSWER NIL)

(SETQ NOSWAPFLG NIL)
(SETQ MKSWAPSIZE 128)

(* The form of the LAP in compiled files.  Every later release reads the earlier ones.)
(SETQ \CODEVERSION 1)

(DEFINEQ

(COMPILE
  (LAMBDA (X FLG)
    (* Ask the questions, and compile the functions X.  The output file stays open if FLG is true.)
    (COMPSET)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (LAMS LAMS) (NAMES (MKLIST X)))
      (MAPC NAMES (FUNCTION (LAMBDA (NAME)
                              (AND (\COMPILE.SOURCE NAME) (\DECLARE.TYPE NAME (\COMPILE.SOURCE NAME))))))
      (PROG1 (MAPCAR NAMES (FUNCTION (LAMBDA (NAME)
                                       (COND ((\COMPILE.SOURCE NAME) (COMPILE1 NAME (\COMPILE.SOURCE NAME)))
                                             (T (PRINT (LIST NAME 'NOT 'COMPILABLE) T T))))))
             (OR FLG (\COMPILE.CLOSE))))))

(\COMPILE.SOURCE
  (LAMBDA (NAME)
    (* The expression to compile for NAME, without any break or advice; or NIL.)
    (AND (LITATOM NAME)
         (PROGN (AND (GETD '\UNWRAP) (\UNWRAP NAME))
                (LET ((DEF (COND ((EXPRP NAME) (GETD NAME)) (T (GETPROP NAME 'EXPR)))))
                  (AND (LISTP DEF) (NEQ (CAR DEF) 'FUNARG) (ARGTYPE DEF) DEF))))))

(COMPILE1
  (LAMBDA (FN DEF)
    (* Compile DEF as the function FN, as the last answers say.)
    (\COMPILE.DELIVER FN (\COMPILE.UNITS FN DEF) (LIST (CONS FN DEF)))
    FN))

(\COMPILE.UNITS
  (LAMBDA (NAME DEF)
    (AND (GETD '\DWIMIFYFORCOMPILE) (SETQ DEF (\DWIMIFYFORCOMPILE NAME DEF)))
    (\COMPILE NAME (OR (AND (NOT (MEMB (CAR (LISTP DEF)) '(LAMBDA NLAMBDA))) (\TRANSLATION DEF)) DEF))))

(\COMPILE.DELIVER
  (LAMBDA (NAME UNITS SOURCES)
    (* List, write and store the UNITS of the function or block NAME.  SOURCES pairs names with their
       expressions.)
    (MAPC UNITS (FUNCTION (LAMBDA (UNIT)
                            (PRINT (LIST (CAR UNIT)
                                         (CADDR UNIT)
                                         (SUBSET (CADDDR UNIT)
                                                 (FUNCTION (LAMBDA (VAR) (NOT (\GLOBALP VAR))))))
                                   T T)
                            (AND LAPFLG (\COMPILE.LIST UNIT)))))
    (AND LCFIL (\COMPILE.WRITE `(\LOADCODE ,\CODEVERSION ,NAME ,@UNITS)))
    (COND (STRF (MAPC UNITS (FUNCTION (LAMBDA (UNIT)
                                        (COND ((NOT (ASSOC (CAR UNIT) SOURCES)))
                                              ((AND SVFLG (GETD (CAR UNIT)) (NEQ DFNFLG T))
                                               (\NOTIFY (LIST (CAR UNIT) 'redefined))))
                                        (\UNDOABLY 'PUTD (CAR UNIT) (\COMPILE.ARRAY UNIT)))))
                (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE)
                                          (COND (SVFLG (\UNDOABLY 'PUTPROP (CAR SOURCE) 'EXPR (CDR SOURCE)))
                                                (T (\UNDOABLY 'REMPROP (CAR SOURCE) 'EXPR)))
                                          (OR (ASSOC (CAR SOURCE) UNITS)
                                              (\UNDOABLY 'PUTD (CAR SOURCE) NIL)))))))))

(\COMPILE.ARRAY
  (LAMBDA (UNIT)
    (LET ((CODE (\LAP UNIT 0)))
      (COND ((MKSWAPP (CAR UNIT) CODE) (\SWAPOUT CODE)) (T CODE)))))

(\COMPILE.CODE
  (LAMBDA (NAME DEF)
    (* The code for DEF, with no questions and no messages.  Only its subfunctions get defined.)
    (PROG ((UNITS (\COMPILE NAME DEF)))
      NEXT (OR (CDR UNITS) (RETURN (\COMPILE.ARRAY (CAR UNITS))))
           (PUTD (CAAR UNITS) (\COMPILE.ARRAY (CAR UNITS)))
           (SETQ UNITS (CDR UNITS))
           (GO NEXT))))

(\COMPILE.DEFINE
  (LAMBDA (NAME DEF)
    (PUTD NAME (\COMPILE.CODE NAME DEF))
    NAME))

(\COMPILEFORM
  (LAMBDA (FORM \FNNAME)
    (* A call of a new compiled function, named after \FNNAME, that evaluates FORM.)
    (LET ((SPECVARS T) LOCALVARS \RENAMES)
      (LIST (\COMPILE.DEFINE (\PARSE.NEWNAME) (LIST 'LAMBDA NIL FORM))))))

(COMPSET
  (LAMBDA (FILE)
    (* Ask what is to be done with the code.  With FILE, the output file is not asked for.  A command
       line gets no questions: it stores the code, or with FILE only writes it.)
    (PROG ((ANSWER (COND (\BATCH (OR \LISTINGANSWER (COND (FILE 'F) (T 'ST))))
                         (\LISTINGANSWER (PRIN1 "listing? " T) (PRINT \LISTINGANSWER T))
                         (T (\COMPSET.ASK "listing? " '(ST STF F S Y N 1 2))))))
          (SELECTQ ANSWER
            (S NIL)
            ((ST STF F) (SETQ LAPFLG NIL)
                        (SETQ STRF (NEQ ANSWER 'F))
                        (SETQ SVFLG (EQ ANSWER 'ST)))
            (PROGN (SETQ LAPFLG (SELECTQ ANSWER (Y T) (N NIL) ANSWER))
                   (AND LAPFLG (SETQ LSTFIL (\COMPSET.OPEN (OR (\COMPSET.FILE "file: ") T))))
                   (SETQ STRF (EQ (\COMPSET.ASK "redefine? " '(Y N)) 'Y))
                   (SETQ SVFLG (AND STRF (EQ (\COMPSET.ASK "save exprs? " '(Y N)) 'Y)))))
          (OR (NEQ ANSWER 'S) (MEMB LSTFIL '(NIL T)) (OPENP LSTFIL 'OUTPUT) (SETQ LSTFIL T))
          (OR FILE (SETQ LCFIL (AND (NOT \BATCH) (\COMPSET.OPEN (\COMPSET.FILE "output file? "))))))))

(\COMPSET.READ
  (LAMBDA (QUESTION ANSWERS)
    (* Any word is read.  One of ANSWERS is spelt out.)
    (LET ((ANSWER (ASKUSER NIL NIL QUESTION
                           (CONS '($ NIL EXPLAINSTRING "")
                                 (SUBSET '((ST "ore and redefine") (STF " - store and forget") (F "ile only")
                                           (S "ame as last time") (Y "es") (N "o") (1) (2))
                                         (FUNCTION (LAMBDA (KEY) (MEMB (CAR KEY) ANSWERS)))))
                           T NIL '(\WHOLEWORD T))))
      (SELECTQ (U-CASE ANSWER)
        ((YES Y) 'Y)
        ((NO N NIL) 'N)
        ANSWER))))

(\COMPSET.ASK
  (LAMBDA (QUESTION ANSWERS)
    (PROG (ANSWER)
      AGAIN (SETQ ANSWER (U-CASE (\COMPSET.READ QUESTION ANSWERS)))
            (AND (EQ ANSWER T) (SETQ ANSWER 'Y))
            (AND (MEMB ANSWER ANSWERS) (RETURN ANSWER))
            (MAPRINT ANSWERS T "Answer one of " "." ", ")
            (TERPRI T)
            (GO AGAIN))))

(\COMPSET.FILE
  (LAMBDA (QUESTION)
    (LET ((ANSWER (\COMPSET.READ QUESTION '(Y N))))
      (SELECTQ ANSWER
        (N NIL)
        (Y (\COMPSET.FILE "file name: "))
        (TTY: T)
        ANSWER))))

(\COMPSET.OPEN
  (LAMBDA (FILE)
    (COND ((MEMB FILE '(NIL T)) FILE)
          ((OPENP FILE 'OUTPUT))
          (T (OPENFILE FILE 'OUTPUT)))))

(\COMPILE.CLOSE
  (LAMBDA NIL
    (COND ((NOT (MEMB LCFIL '(NIL T))) (\COMPILE.WRITE 'STOP) (CLOSEF LCFIL)))
    (SETQ LCFIL NIL)
    (\COMPILE.CLOSELISTING)))

(\COMPILE.CLOSELISTING
  (LAMBDA NIL
    (COND ((AND (NOT (MEMB LSTFIL '(NIL T))) (OPENP LSTFIL 'OUTPUT))
           (CLOSEF LSTFIL)
           (SETQ LSTFIL T)))))

(\COMPILE.WRITE
  (LAMBDA (FORM)
    (\COMPILE.CHECKPRINTABLE FORM)
    (RESETFORM (RADIX 10) (PRINT FORM LCFIL FILERDTBL))))

(\COMPILE.CHECKPRINTABLE
  (LAMBDA (X)
    (PROG NIL
      NEXT (COND ((LISTP X) (\COMPILE.CHECKPRINTABLE (CAR X)) (SETQ X (CDR X)) (GO NEXT))
                 ((NOT (OR (ATOM X) (STRINGP X))) (ERROR "A compiled file cannot hold the constant" X))))))

(\LOADCODE
  (NLAMBDA ARGS
    (* (\LOADCODE version name unit ...) is how a compiled file defines a function or a block.)
    (OR (AND (SMALLP (CAR ARGS)) (ILEQ (CAR ARGS) \CODEVERSION))
        (ERROR (CADR ARGS) "was compiled by a later release; compile its source again"))
    (MAPC (CDDR ARGS)
          (FUNCTION (LAMBDA (UNIT)
                      (LET ((NAME (CAR UNIT)) (CODE (\COMPILE.ARRAY UNIT)))
                        (COND ((EQ DFNFLG T) (PUTD NAME CODE))
                              ((AND (MEMB DFNFLG '(PROP ALLPROP)) (EQ NAME (CADR ARGS)))
                               (\UNDOABLY 'PUTPROP NAME 'CODE CODE))
                              (T (AND (GETD '\UNWRAP) (\UNWRAP NAME))
                                 (COND ((GETD NAME) (\NOTIFY (LIST NAME 'redefined)) (SAVEDEF NAME)))
                                 (\UNDOABLY 'PUTD NAME CODE)))))))
    (CADR ARGS)))

(\COMPILE.LIST
  (LAMBDA (UNIT)
    (* Print the LAP of UNIT.  Unless LAPFLG is 1, each line begins with its address and its word.)
    (LET ((CODE (AND (NEQ LAPFLG 1) (\LAP UNIT 0))) (FILE (OR LSTFIL T)) (PC 0))
      (MAPC (CAR (CDDDDR UNIT))
            (FUNCTION (LAMBDA (X)
                        (COND ((NLISTP X) (PRIN1 "L" FILE) (PRINT X FILE))
                              (T (SPACES 4 FILE)
                                 (COND (CODE (\COMPILE.OCTAL (SETQ PC (ADD1 PC)) 4 FILE)
                                             (\COMPILE.OCTAL (LRSH (ELT CODE (ADD1 PC)) 18) 6 FILE)
                                             (\COMPILE.OCTAL (ELT CODE (ADD1 PC)) 6 FILE)))
                                 (PRIN1 (\COMPILE.STATEMENT X) FILE)
                                 (TERPRI FILE)))))))))

(\COMPILE.OCTAL
  (LAMBDA (N DIGITS FILE)
    (RPTQ DIGITS (PRIN1 (LOGAND (LRSH N (ITIMES 3 (SUB1 RPTN))) 7) FILE))
    (SPACES 1 FILE)))

(\COMPILE.STATEMENT
  (LAMBDA (X)
    (* The statement X in the order of the manual: (op ac , @ address (index)).)
    (LET ((ADDRESS (CADDR X)) (INDEX (CADDDR X)))
      `(,(CAR X)
        ,@(AND (CADR X) (NEQ (CADR X) 0) (LIST (CADR X) ","))
        ,@(AND (OR (EQ INDEX '@) (CAR (CDDDDR X))) '(@))
        ,@(AND ADDRESS
               (LIST (COND ((EQ (CAR (LISTP ADDRESS)) 'TAG) (CONCAT "L" (CADR ADDRESS))) (T ADDRESS))))
        ,@(AND INDEX (NEQ INDEX '@) (LIST (LIST INDEX)))))))

(MKSWAPP
  (LAMBDA (FNAME CDEF)
    (* T if the new code CDEF of the function FNAME is to be swapped.)
    (AND (NOT NOSWAPFLG)
         (NOT (MEMB FNAME NOSWAPFNS))
         (ARRAYP CDEF)
         (IGREATERP (ARRAYSIZE CDEF) MKSWAPSIZE)
         (ILESSP (ARRAYSIZE CDEF) (ITIMES (SETSBSIZE) 512)))))

(MKSWAP
  (LAMBDA (X)
    (* Swap the code of the function X, and return X; or return a swapped copy of the code X.)
    (COND ((OR (SWPARRAYP X) (SCODEP X)) X)
          ((AND (ARRAYP X) (NEQ (TYPENAME X) 'CCODEP)) (ERROR "MKSWAP -- only code can be swapped, not" X))
          ((ARRAYP X) (\SWAPOUT X))
          ((AND (LITATOM X) (CCODEP X)) (\UNDOABLY 'PUTD X (\SWAPOUT (GETD X))) X)
          (T (ERROR "MKSWAP -- Arg illegal:" X)))))

(MKUNSWAP
  (LAMBDA (X)
    (* The reverse of MKSWAP.  The swapped code may also be on the property CODE.)
    (COND ((SWPARRAYP X) (\SWAPBACK X))
          ((SCODEP X) (\UNDOABLY 'PUTD X (\SWAPBACK (GETD X))) X)
          ((SWPARRAYP (GETPROP X 'CODE)) (\UNDOABLY 'PUTPROP X 'CODE (\SWAPBACK (GETPROP X 'CODE))) X)
          ((OR (ARRAYP X) (CCODEP X)) X)
          (T (ERROR "MKUNSWAP -- Arg illegal:" X)))))

(SCODEP
  (LAMBDA (FN)
    (* T if FN is swapped code, or is defined by it.)
    (EQ (\DEFCLASS FN) 4))))
STOP
