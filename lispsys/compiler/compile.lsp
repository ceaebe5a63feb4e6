(* COMPILE, and what becomes of the code: stored, or written to a file and loaded from it.

   A file defines a function or a block by one form.  Version 2 has objects, of which those named in inner
   are called only by the others.  Version 1 has LAP.

     (\LOADCODE 2 name inner object ...)        (\LOADCODE 1 name unit ...))

(\FIELDS CODEFORM (NIL VERSION NAME INNER . OBJECTS))
(\FIELDS CODEFORM (NIL NIL NIL . UNITS))
(\CONSTANTS (CODEFORM.NEWEST 2))

(SPECVARS DFNFLG)

(* The functions that have linked calls.)
(SETQ LINKEDFNS NIL)

(* Those of the present job that have links to others of it, and so are relinked at its end.)
(SETQ \UNSETTLED NIL)

(DEFINEQ

(COMPILE
  (LAMBDA (X FLG)
    (* Ask the questions, and compile the functions X.  The output file stays open if FLG is true.)
    (COMPSET)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (NAMES (MKLIST X)) \KNOWNFNS \UNSETTLED)
      (\DECLARE.TYPES (MAPCONC NAMES (FUNCTION (LAMBDA (NAME)
                                                 (LET ((DEF (\COMPILE.SOURCE NAME)))
                                                   (AND DEF (LIST (CONS NAME DEF))))))))
      (PROG1 (MAPCAR NAMES (FUNCTION (LAMBDA (NAME)
                                       (COND ((\COMPILE.SOURCE NAME) (COMPILE1 NAME (\COMPILE.SOURCE NAME)))
                                             (T (PRINT (LIST NAME 'NOT 'COMPILABLE) T T))))))
             (\COMPILE.SETTLE)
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
    (\COMPILE.DELIVER FN (MAPCAR (\COMPILE.UNITS FN DEF) (FUNCTION \COMPILE.ASSEMBLE)) (LIST (CONS FN DEF)))
    FN))

(\COMPILE.UNITS
  (LAMBDA (NAME DEF)
    (AND (GETD '\DWIMIFYFORCOMPILE) (SETQ DEF (\DWIMIFYFORCOMPILE NAME DEF)))
    (\COMPILE NAME (OR (AND (NOT (MEMB (CAR (LISTP DEF)) '(LAMBDA NLAMBDA))) (\TRANSLATION DEF)) DEF))))

(\COMPILE.DELIVER
  (LAMBDA (NAME OBJECTS SOURCES)
    (* Write and store the OBJECTS of the function or block NAME.  SOURCES pairs the names that it
       defines for other code to call, or leaves undefined, with their expressions.)
    (LET ((OUTER (LIST (HARRAY (ITIMES 2 (ADD1 (LENGTH SOURCES)))))) INNER)
      (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE) (PUTHASH (CAR SOURCE) 'UNDEFINED OUTER))))
      (MAPC OBJECTS (FUNCTION (LAMBDA (OBJECT)
                                (LET ((FN (CODEOBJECT.NAME OBJECT)))
                                  (COND ((GETHASH FN OUTER) (PUTHASH FN 'DEFINED OUTER))
                                        ((NEQ FN NAME) (SETQ INNER (CONS FN INNER))))))))
      (\COMPILE.WRITECODE `(\LOADCODE CODEFORM.NEWEST ,NAME ,INNER ,@OBJECTS))
      (COND (STRF (\OBJECT.RENEW INNER OBJECTS)
                  (MAPC OBJECTS (FUNCTION (LAMBDA (OBJECT)
                                            (LET ((FN (CODEOBJECT.NAME OBJECT))
                                                  (CODE (\COMPILE.ARRAY OBJECT)))
                                              (AND SVFLG (GETHASH FN OUTER) (GETD FN) (NEQ DFNFLG T)
                                                   (\NOTIFY (LIST FN 'redefined)))
                                              (\UNDOABLY 'PUTD FN CODE)))))
                  (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE)
                                            (COND (SVFLG (\UNDOABLY 'PUTPROP (CAR SOURCE) 'EXPR (CDR SOURCE)))
                                                  (T (\UNDOABLY 'REMPROP (CAR SOURCE) 'EXPR)))
                                            (AND (EQ (GETHASH (CAR SOURCE) OUTER) 'UNDEFINED)
                                                 (\UNDOABLY 'PUTD (CAR SOURCE) NIL))))))))))

(\COMPILE.ASSEMBLE
  (LAMBDA (UNIT)
    (* The object for UNIT, which is announced, and listed if that was asked for.)
    (PRINT (LIST (LAPUNIT.NAME UNIT)
                 (LAPUNIT.PARAMETERS UNIT)
                 (SUBSET (LAPUNIT.FREE UNIT) (FUNCTION (LAMBDA (VAR) (NOT (\GLOBALP VAR))))))
           T T)
    (AND LAPFLG (\COMPILE.LIST UNIT))
    (\LAP.OBJECT UNIT)))

(\COMPILE.ARRAY
  (LAMBDA (OBJECT)
    (* The code for OBJECT, swapped if it is to be.)
    (LET ((CODE (\OBJECT.CODE OBJECT)) (NAME (CODEOBJECT.NAME OBJECT)))
      (AND (CODEOBJECT.LINKS OBJECT)
           (NOT (AND (GETD NAME) (MEMB NAME LINKEDFNS)))
           (SETQ LINKEDFNS (CONS NAME LINKEDFNS)))
      (COND ((MKSWAPP NAME CODE) (\SWAPOUT CODE)) (T CODE)))))

(\COMPILE.CODE
  (LAMBDA (NAME DEF)
    (* The code for DEF, with no questions and no messages.  Only its subfunctions get defined.)
    (LET ((OBJECTS (DREVERSE (MAPCAR (\COMPILE NAME DEF) (FUNCTION \LAP.OBJECT)))))
      (\OBJECT.RENEW (MAPCAR (CDR OBJECTS) (FUNCTION CODEOBJECT.NAME)) OBJECTS)
      (MAPC (CDR OBJECTS)
            (FUNCTION (LAMBDA (OBJECT) (PUTD (CODEOBJECT.NAME OBJECT) (\COMPILE.ARRAY OBJECT)))))
      (\COMPILE.ARRAY (CAR OBJECTS)))))

(\COMPILE.DEFINE
  (LAMBDA (NAME DEF)
    (PUTD NAME (\COMPILE.CODE NAME DEF))
    NAME))

(\COMPILEFORM
  (LAMBDA (FORM \FNNAME)
    (* A call of a new compiled function, named after \FNNAME, that evaluates FORM.  It is in no oblist, and
       so lasts only as long as the call.)
    (LET ((SPECVARS T) LOCALVARS \RENAMES LINKFNS LCFIL)
      (LIST (\COMPILE.DEFINE (\NEWATOM (\PARSE.NEWNAME "A000" 0)) (LIST 'LAMBDA NIL FORM))))))

(\COMPILE.SETTLE
  (LAMBDA NIL
    (* End a job: a link to a function that came later in it must reach that, not an older definition.)
    (COND (\UNSETTLED (AND LCFIL (\COMPILE.WRITE `(RELINK (QUOTE ,\UNSETTLED))))
                      (AND STRF (RELINK \UNSETTLED))))))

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
    (AND (\UNPRINTABLE FORM) (ERROR "A compiled file cannot hold the constant" (CAR (\UNPRINTABLE FORM))))
    (RESETFORM (RADIX 10) (PRINT FORM LCFIL FILERDTBL))))

(\COMPILE.WRITECODE
  (LAMBDA (FORM)
    (* Note the links that a \LOADCODE form has to functions of this job, and write it if there is a file.)
    (AND \KNOWNFNS
         (EQ (CODEFORM.VERSION FORM) CODEFORM.NEWEST)
         (MAPC (CODEFORM.OBJECTS FORM)
               (FUNCTION (LAMBDA (OBJECT)
                           (AND (SOME (CODEOBJECT.LINKS OBJECT)
                                      (FUNCTION (LAMBDA (N)
                                                  (LET ((FN (CAR (NTH (CODEOBJECT.POINTERS OBJECT)
                                                                      (ADD1 N)))))
                                                    (OR (\DECLAREDLAMBDAP FN) (MEMB FN NLAMA)
                                                        (MEMB FN NLAML))))))
                                (SETQ \UNSETTLED (CONS (CODEOBJECT.NAME OBJECT) \UNSETTLED)))))))
    (AND LCFIL (\COMPILE.WRITE FORM))))

(\LOADCODE
  (NLAMBDA ARGS
    (* Defines the function or the block that a form of a compiled file holds.)
    (LET* ((FORM (CONS NIL ARGS)) (NAME (CODEFORM.NAME FORM)))
      (MAPC (SELECTQ (CODEFORM.VERSION FORM)
              (1 (MAPCAR (CODEFORM.UNITS FORM) (FUNCTION \LAP.OBJECT)))
              (CODEFORM.NEWEST (\OBJECT.RENEW (CODEFORM.INNER FORM) (CODEFORM.OBJECTS FORM))
                               (CODEFORM.OBJECTS FORM))
              (ERROR NAME "was compiled by a later release; compile its source again"))
            (FUNCTION (LAMBDA (OBJECT)
                        (LET ((FN (CODEOBJECT.NAME OBJECT)) (CODE (\COMPILE.ARRAY (\OBJECT.SETTLE OBJECT))))
                          (COND ((EQ DFNFLG T) (PUTD FN CODE))
                                ((AND (MEMB DFNFLG '(PROP ALLPROP)) (EQ FN NAME))
                                 (\UNDOABLY 'PUTPROP FN 'CODE CODE))
                                (T (AND (GETD '\UNWRAP) (\UNWRAP FN))
                                   (COND ((GETD FN) (\NOTIFY (LIST FN 'redefined)) (SAVEDEF FN)))
                                   (\UNDOABLY 'PUTD FN CODE)))))))
      NAME))))
STOP
