(* Finding frames, and reading and changing their names and variables. Each public function has a frame of its
   own, which is what NIL as a position stands for.)

(\FRAMEFNS STKPOS STKNTH STKNAME SETSTKNAME STKNTHNAME STKSCAN FRAMESCAN STKARG STKARGNAME SETSTKARG
           SETSTKARGNAME STKNARGS VARIABLES STKARGS EVALV)

(DEFINEQ

(\FOUNDPOINTER
  (LAMBDA (POS HERE OLD)
    (* A pointer to what a search found, which may not be the searcher's own frame.)
    (AND (EQ (POS.TWIN POS) HERE) (\GIVEUP ER.STACKARG NIL))
    (\POINTERTO POS OLD)))

(STKPOS
  (LAMBDA (FRAMENAME N IPOS OPOS)
    (* A pointer to the Nth frame of that name from IPOS: among its callers if N is negative, as it is by
       default, else along its access chain.)
    (LET ((HERE (\CAPTURE)))
      (\FOUNDPOINTER (\NAMEDPOSITION FRAMENAME (FIX (OR N -1)) (\POSITION IPOS HERE)) HERE OPOS))))

(STKNTH
  (LAMBDA (N IPOS OPOS)
    (* A pointer to the Nth frame back from IPOS.)
    (LET ((HERE (\CAPTURE)))
      (\FOUNDPOINTER (\NTHPOSITION (FIX (OR N -1)) (\POSITION IPOS HERE)) HERE OPOS))))

(STKSCAN
  (LAMBDA (VAR IPOS OPOS)
    (* A pointer to the frame whose binding of VAR is seen from IPOS.)
    (PROG ((HERE (\CAPTURE)) POS)
          (SETQ POS (\POSITION IPOS HERE))
      LP  (COND ((AND POS (OR (POS.CALLS POS) (NOT (\BINDINGNUMBER VAR (POS.TWIN POS)))))
                 (SETQ POS (\OUTWARD POS T T))
                 (GO LP)))
          (RETURN (\FOUNDPOINTER POS HERE OPOS)))))

(\BINDINGTWIN
  (LAMBDA (VAR N TWIN)
    (PROG NIL
      LP  (COND ((AND TWIN (NOT (\BINDINGNUMBER VAR TWIN))) (SETQ TWIN (\ALINK TWIN)) (GO LP)))
          (RETURN TWIN))))

(\FULLNAME
  (LAMBDA (POS)
    (* The name of a frame as the user gets it: for a LAMBDA expression, that expression.)
    (LET ((NAME (\POSNAME POS)) (TWIN (POS.TWIN POS)) SITE)
      (COND ((AND (MEMB NAME '(LAMBDA NLAMBDA))
                  (SETQ SITE (CAR (LAST (\SITES TWIN))))
                  (EQ (SITE.KIND SITE) IN.BODY))
             (ELTD TWIN (SUB1 (SITE.TOP SITE))))
            (T NAME)))))

(STKNAME
  (LAMBDA (POS)
    (* The name of the frame. The top one has none.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (AND (OR (POS.CALLS POS) (\CLINK (POS.TWIN POS))) (\FULLNAME POS))))

(SETSTKNAME
  (LAMBDA (POS NAME)
    (* Changes the name that the stack functions see. For a SUBR's frame, only through that pointer.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (COND ((POS.CALLS POS) (\STORE (SUBRCALL.NAME (CAR (POS.CALLS POS))) NAME) NAME)
          (T (SETD (\ENVOF (POS.TWIN POS)) ENV.NAME NAME)))))

(STKNTHNAME
  (LAMBDA (N IPOS)
    (* The name of the Nth frame back from IPOS.)
    (AND (SETQ N (\NTHPOSITION (FIX (OR N -1)) (\POSITION IPOS (\CAPTURE)))) (\FULLNAME N))))

(\NBINDINGS
  (LAMBDA (TWIN)
    (IDIFFERENCE (ARRAYSIZE (\ENVOF TWIN)) ENV.HEADER)))

(\BINDINGNUMBER
  (LAMBDA (VAR TWIN)
    (PROG ((N (\NBINDINGS TWIN)))
      LP  (COND ((EQ N 0) (RETURN NIL))
                ((EQ (ELTD (\ENVOF TWIN) (IPLUS N ENV.HEADER)) VAR) (RETURN N)))
          (SETQ N (SUB1 N))
          (GO LP))))

(\BINDING
  (LAMBDA (ACCESSOR N TWIN NEW)
    (* Reads or writes a binding, given by its number or name. With the parent environment installed, the
       frame's own values are in its array.)
    (PROG ((AT (COND ((LITATOM N) (\BINDINGNUMBER N TWIN)) (T (FIX N)))) (ENV (\ENVOF TWIN)))
          (OR (AND AT (IGREATERP AT 0) (NOT (IGREATERP AT (\NBINDINGS TWIN)))) (\GIVEUP ER.ARG N))
          (RETURN (\INENV (ELT ENV ENV.LINKS) ACCESSOR ENV (IPLUS AT ENV.HEADER) NEW)))))

(\BINDINGS
  (LAMBDA (ACCESSOR TWIN)
    (PROG ((N (\NBINDINGS TWIN)) RESULT)
      LP  (AND (EQ N 0) (RETURN RESULT))
          (SETQ RESULT (CONS (\BINDING ACCESSOR N TWIN) RESULT))
          (SETQ N (SUB1 N))
          (GO LP))))

(\UNNAMED
  (LAMBDA (POS)
    (* The arguments of a SUBR or of a nospread LAMBDA, which count as its first bindings. The LAMBDA's end
       its caller's words, before their number and a return address.)
    (COND ((POS.CALLS POS) (APPEND (SUBRCALL.ARGS (CAR (POS.CALLS POS)))))
          ((NEQ 0 (LOGAND (\ADDRESS (ELT (\ENVOF (POS.TWIN POS)) ENV.NAME)) ENV.NOSPREAD))
           (PROG ((WORDS (\CLINK (POS.TWIN POS))) AT COUNT ARGS)
                 (SETQ COUNT (\ADDRESS (ELT WORDS (SETQ AT (SUB1 (ARRAYSIZE WORDS))))))
             LP  (AND (MINUSP (SETQ COUNT (SUB1 COUNT))) (RETURN ARGS))
                 (SETQ ARGS (CONS (ELT WORDS (SETQ AT (SUB1 AT))) ARGS))
                 (GO LP))))))

(\NAMED
  (LAMBDA (ACCESSOR POS)
    (AND (NULL (POS.CALLS POS)) (\BINDINGS ACCESSOR (POS.TWIN POS)))))

(\ARGUMENT
  (LAMBDA (ACCESSOR N POS NEW)
    (* \BINDING, with the unnamed counted. They can be read only.)
    (LET* ((UNNAMED (AND (FIXP N) (\UNNAMED POS))) (COUNT (LENGTH UNNAMED)))
      (COND ((AND UNNAMED (IGREATERP N 0) (NOT (IGREATERP N COUNT)))
             (SELECTQ ACCESSOR
               (ELT (CAR (NTH UNNAMED N)))
               (ELTD NIL)
               (\GIVEUP ER.ARG N)))
            ((OR (POS.CALLS POS) (AND UNNAMED (ILESSP N 1))) (\GIVEUP ER.ARG N))
            (T (\BINDING ACCESSOR (COND (UNNAMED (IDIFFERENCE N COUNT)) (T N)) (POS.TWIN POS) NEW))))))

(FRAMESCAN
  (LAMBDA (ATOM POS)
    (* The number of ATOM's binding in the frame, or NIL.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (AND (NULL (POS.CALLS POS))
         (SETQ ATOM (\BINDINGNUMBER ATOM (POS.TWIN POS)))
         (IPLUS ATOM (LENGTH (\UNNAMED POS))))))

(STKNARGS
  (LAMBDA (POS)
    (* How many variables the frame binds.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (IPLUS (LENGTH (\UNNAMED POS)) (COND ((POS.CALLS POS) 0) (T (\NBINDINGS (POS.TWIN POS)))))))

(STKARG
  (LAMBDA (N POS)
    (* The value of the frame's Nth binding, or of its binding of the atom N.)
    (\ARGUMENT 'ELT N (\POSITION POS (\CAPTURE)))))

(FSTKARG
  (LAMBDA (N POS)
    (* STKARG, under the name of its quick version.)
    (STKARG N POS)))

(FSTKNTH
  (LAMBDA (N IPOS OPOS)
    (* STKNTH, under the name of its quick version.)
    (STKNTH N IPOS OPOS)))

(STKARGNAME
  (LAMBDA (N POS)
    (* The variable of the frame's Nth binding.)
    (\ARGUMENT 'ELTD N (\POSITION POS (\CAPTURE)))))

(SETSTKARG
  (LAMBDA (N POS VALUE)
    (* Changes the value of the frame's Nth binding, or of its binding of the atom N.)
    (\ARGUMENT 'SETA N (\POSITION POS (\CAPTURE)) VALUE)))

(SETSTKARGNAME
  (LAMBDA (N POS NAME)
    (* Makes the frame's Nth binding one of the variable NAME.)
    (OR (LITATOM NAME) (\GIVEUP ER.LITATOM NAME))
    (AND (OR (NULL NAME) (EQ NAME T)) (\GIVEUP ER.BINDNIL NAME))
    (\ARGUMENT 'SETD N (\POSITION POS (\CAPTURE)) NAME)))

(VARIABLES
  (LAMBDA (POS)
    (* The variables that the frame binds.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (NCONC (MAPCAR (\UNNAMED POS) (FUNCTION NILL)) (\NAMED 'ELTD POS))))

(STKARGS
  (LAMBDA (POS)
    (* The values of the variables that the frame binds.)
    (SETQ POS (\POSITION POS (\CAPTURE)))
    (NCONC (\UNNAMED POS) (\NAMED 'ELT POS))))

(EVALV
  (LAMBDA (X POS)
    (* The value of the variable X as the frame sees it, be that NOBIND.)
    (COND ((NOT (LITATOM X)) (GETTOPVAL X))
          (POS (\INENV (\ENVOF (\ACCESSTWIN POS (\CAPTURE))) '\VALUEOF X))
          (T (\VALUEOF X)))))
)
STOP
