(* The twelve types of function. Each of these takes a name or a definition.)

(GLOBALVARS LAMBDASPLST)
(SPECVARS \OBLIST)
(SETQ LAMBDASPLST '(LAMBDA NLAMBDA))

(DEFINEQ

(\DEFOF
  (LAMBDA (FN)
    (COND ((LITATOM FN) (GETD FN)) (T FN))))

(SUBRP
  (LAMBDA (FN)
    (* True of a function in the kernel's machine code.)
    (EQ (\DEFCLASS FN) 2)))

(CCODEP
  (LAMBDA (FN)
    (* True of compiled code, resident or swapped.)
    (IGREATERP (\DEFCLASS FN) 2)))

(EXPRP
  (LAMBDA (FN)
    (* True of any list but a SUBR's pair.)
    (EQ (\DEFCLASS FN) 1)))

(ARGTYPE
  (LAMBDA (FN)
    (* 0 to 3: 1 is added if the arguments are not evaluated, 2 if they are not spread.)
    (\ARGTYPE FN)))

(\ARGTYPE
  (LAMBDA (FN)
    (* The system asks here, because packages redefine ARGTYPE in terms of FNTYP.)
    (SETQ FN (\DEFOF FN))
    (SELECTQ (\DEFCLASS FN)
      (0 NIL)
      (1 (SELECTQ (CAR FN)
           (LAMBDA (COND ((\NOSPREADP FN) 2) (T 0)))
           (NLAMBDA (COND ((\NOSPREADP FN) 3) (T 1)))
           (FUNARG (\ARGTYPE (CADR FN)))
           (AND (SETQ FN (\TRANSLATION FN)) (\ARGTYPE FN))))
      (2 (LRSH (CAR FN) 4))
      (\CODETYPE FN))))

(\NOSPREADP
  (LAMBDA (DEF)
    (AND (LISTP (CDR DEF)) (CADR DEF) (NLISTP (CADR DEF)))))

(FNTYP
  (LAMBDA (FN)
    (* The name of the type, FUNARG, or NIL for what is no function.)
    (PROG ((TYPE (\ARGTYPE FN)))
          (RETURN (COND ((EQ (CAR (LISTP (\DEFOF FN))) 'FUNARG) 'FUNARG)
                        (TYPE (CAR (NTH (SELECTQ (\DEFCLASS FN)
                                          (1 '(EXPR FEXPR EXPR* FEXPR*))
                                          (2 '(SUBR FSUBR SUBR* FSUBR*))
                                          '(CEXPR CFEXPR CEXPR* CFEXPR*))
                                        (ADD1 TYPE))))
                        ((AND (LISTP (\DEFOF FN)) (GETD 'FNTYP1)) (FNTYP1 (\DEFOF FN))))))))

(NARGS
  (LAMBDA (FN)
    (* The number of parameters: 1 for a nospread function, NIL for what is no function.)
    (AND (NEQ (\DEFCLASS FN) 0)
         (PROG ((ARGS (ARGLIST FN)))
               (RETURN (COND ((AND ARGS (NLISTP ARGS)) 1) (T (LENGTH ARGS))))))))

(ARGLIST
  (LAMBDA (FN)
    (* The parameters. A SUBR keeps no names, so its are U, V, W and so on.)
    (PROG ((DEF (\DEFOF FN)) ARGS COUNT)
          (SELECTQ (\DEFCLASS DEF)
            (0 (RETURN (COND ((AND FN (NULL DEF) (GETD 'FNCHECK) (SETQ DEF (FNCHECK FN T))) (ARGLIST DEF))
                             (T (ERROR "Args not available:" FN)))))
            (1 (RETURN (COND ((EQ (CAR DEF) 'FUNARG) (ARGLIST (CADR DEF)))
                             (T (CAR (LISTP (CDR DEF)))))))
            (2 (AND (IGREATERP (CAR DEF) 31) (RETURN 'U))
               (RETURN (DREVERSE (NTH (LIST 'Z 'Y 'X 'W 'V
                                       'U) (IDIFFERENCE 7 (IMIN 6 (LOGAND (CAR DEF) 15)))))))
            NIL)
          (AND (IGREATERP (\CODETYPE DEF) 1) (RETURN (\CODEREF DEF 2)))
          (SETQ COUNT (OR (SMALLP (\CODEREF DEF 1)) 0))
      LP  (OR (IGREATERP COUNT 0) (RETURN ARGS))
          (SETQ ARGS (CONS (\CODEREF DEF (ADD1 COUNT)) ARGS))
          (SETQ COUNT (SUB1 COUNT))
          (GO LP))))

(PUTDQ
  (NLAMBDA (X Y)
    (* PUTD with neither argument evaluated. The value is the name.)
    (PUTD X Y)
    X))

(PUTDQ?
  (NLAMBDA (X Y)
    (* PUTDQ, if X has no definition.)
    (COND ((NOT (GETD X)) (PUTD X Y) X))))

(MOVD
  (LAMBDA (FROM TO COPYFLG)
    (* Gives TO the definition of FROM, or a copy of it.)
    (PUTD TO (COND (COPYFLG (COPY (GETD FROM))) (T (GETD FROM))))
    TO))

(MOVD?
  (LAMBDA (FROM TO COPYFLG)
    (* MOVD, if TO has no definition.)
    (AND (NOT (GETD TO)) (MOVD FROM TO COPYFLG))))

(\BADFGETD
  (LAMBDA (X)
    (\BADARG 'FGETD X)))

(MAPATOMS
  (LAMBDA (FN)
    (* Applies FN to every literal atom that READ can find.)
    (PROG ((OBLIST \OBLIST) (BUCKET 0) ATOMS)
      LP  (COND ((NEQ (SETQ ATOMS (\OBATOMS OBLIST BUCKET)) T)
                 (MAPC ATOMS FN)
                 (SETQ BUCKET (ADD1 BUCKET))
                 (GO LP))
                ((SETQ OBLIST (ELT OBLIST (ARRAYSIZE OBLIST)))
                 (SETQ BUCKET 0)
                 (GO LP))))))
)
