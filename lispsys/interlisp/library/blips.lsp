(* Blips: the interpreter's temporaries, which a program may read and set.

     *FORM*     a form that is being evaluated
     *TAIL*     the list that it is the CAR of
     *FN*       a function whose arguments are being evaluated
     *ARGVAL*   one of those that has its value

   Each is half of an element of a twin, beside one of its sites: see kernel/eval/sites.mac.)

(\FRAMEFNS BLIPVAL SETBLIPVAL BLIPSCAN)

(* The blip is element AT of TWIN. HOW is ELT or ELTD for that half, or CAR for the CAR of the first.)
(\FIELDS BLIPCELL (HOW AT TWIN . SITE))

(DEFINEQ

(\OWNSITES
  (LAMBDA (POS)
    (LET ((BOTTOM (\POSBOTTOM POS)) (TOP (\POSTOP POS)))
      (SUBSET (\SITES (POS.TWIN POS))
              (FUNCTION (LAMBDA (SITE)
                          (AND (IGREATERP (SITE.TOP SITE) BOTTOM) (ILEQ (SITE.TOP SITE) TOP))))))))

(\BLIPCELLS
  (LAMBDA (TYPE POS)
    (* The frame's blips of that type, newest first.)
    (MAPCONC (\OWNSITES POS) (FUNCTION (LAMBDA (SITE) (\SITEBLIPS TYPE SITE (POS.TWIN POS)))))))

(\SITEBLIPS
  (LAMBDA (TYPE SITE TWIN)
    (LET ((KIND (SITE.KIND SITE)) (BLIP (SUB1 (SITE.TOP SITE))) (WHERE (CONS TWIN SITE)))
      (SELECTQ TYPE
        (*FORM* (AND (\SITEFORM SITE TWIN) `((,(COND ((EQ KIND IN.EVAL) 'ELT) (T 'CAR)) ,BLIP ,@WHERE))))
        (*TAIL* (COND ((OR (IGREATERP KIND IN.CLAUSE) (MEMB (SITE.NAME SITE) '(SETQ EVAL))) NIL)
                      ((AND (EQ KIND IN.CLAUSE) (EQ (ELT TWIN BLIP) (ELTD TWIN BLIP)))
                       (* In the test of a clause, it is the list of clauses.)
                       `((ELT ,(SUB1 BLIP) ,@WHERE)))
                      (T `((ELT ,BLIP ,@WHERE)))))
        (*FN* (AND (EQ KIND IN.ARGS) `((ELTD ,(SUB1 BLIP) ,@WHERE))))
        (*ARGVAL* (PROG ((AT (ADD1 (SITE.BOTTOM SITE)))
                         (END (COND ((EQ KIND IN.ARGS) (SUB1 BLIP))
                                    ((EQ (CAR (LISTP (ELTD TWIN BLIP))) 'PROG1) (SUB1 BLIP))
                                    (T 0)))
                         CELLS)
                    LP  (OR (ILESSP AT END) (RETURN CELLS))
                        (SETQ CELLS (CONS `(ELT ,AT ,@WHERE) CELLS))
                        (SETQ AT (ADD1 AT))
                        (GO LP)))
        NIL))))

(\NTHBLIP
  (LAMBDA (TYPE POS N)
    (PROG (CELLS)
      LP  (AND (OR (NULL POS) (ILESSP N 1)) (RETURN NIL))
          (SETQ CELLS (\BLIPCELLS TYPE POS))
          (AND (NTH CELLS N) (RETURN (CAR (NTH CELLS N))))
          (SETQ N (IDIFFERENCE N (LENGTH CELLS)))
          (SETQ POS (\OUTWARD POS))
          (GO LP))))

(\BLIPCONTENTS
  (LAMBDA (CELL)
    (SELECTQ (BLIPCELL.HOW CELL)
      (NIL NIL)
      (CAR (CAR (ELT (BLIPCELL.TWIN CELL) (BLIPCELL.AT CELL))))
      (APPLY* (BLIPCELL.HOW CELL) (BLIPCELL.TWIN CELL) (BLIPCELL.AT CELL)))))

(BLIPVAL
  (LAMBDA (BLIPTYP IPOS FLG)
    (* The FLGth *FORM*, *TAIL*, *FN* or *ARGVAL* from the frame IPOS; for T, how many that frame has.)
    (SETQ IPOS (\POSITION IPOS (\CAPTURE)))
    (COND ((EQ FLG T) (LENGTH (\BLIPCELLS BLIPTYP IPOS)))
          (T (\BLIPCONTENTS (\NTHBLIP BLIPTYP IPOS (FIX (OR FLG 1))))))))

(SETBLIPVAL
  (LAMBDA (BLIPTYP IPOS N VAL)
    (* Makes VAL the Nth *FORM*, *TAIL*, *FN* or *ARGVAL* from the frame IPOS. The interpreter goes on with
       it.)
    (PROG ((CELL (\NTHBLIP BLIPTYP (\POSITION IPOS (\CAPTURE)) (FIX (OR N 1)))) TWIN AT)
          (OR CELL (RETURN NIL))
          (AND (EQ BLIPTYP '*TAIL*) VAL (NLISTP VAL) (\GIVEUP ER.LIST VAL))
          (SETQ TWIN (BLIPCELL.TWIN CELL))
          (SETQ AT (BLIPCELL.AT CELL))
          (SELECTQ (BLIPCELL.HOW CELL)
            (CAR (* The program itself must not change, so the tail gets a first cell of its own.)
                 (SETA TWIN AT (CONS VAL (CDR (ELT TWIN AT)))))
            (ELTD (* The short way for two arguments could call only an atom.)
                  (\REDIRECT TWIN (SITE.TOP (BLIPCELL.SITE CELL)))
                  (SETD TWIN AT VAL))
            (SETA TWIN AT VAL))
          (\TOSTACK TWIN AT)
          (RETURN VAL))))

(BLIPSCAN
  (LAMBDA (BLIPTYP IPOS)
    (* A pointer to the first frame from IPOS that has a blip of that type.)
    (PROG ((POS (\POSITION IPOS (\CAPTURE))))
      LP  (COND ((AND POS (NULL (\BLIPCELLS BLIPTYP POS))) (SETQ POS (\OUTWARD POS)) (GO LP)))
          (RETURN (\POINTERTO POS)))))

(\OWNBLIPS
  (LAMBDA (TWIN)
    (* The blips among the twin's words, as \BLIPS gives those of the stack.)
    (MAPCONC (\SITES TWIN)
             (FUNCTION (LAMBDA (SITE)
                         (LET ((BLIP (SUB1 (SITE.TOP SITE))))
                           (AND (ILEQ (SITE.KIND SITE) IN.CLAUSE)
                                (LIST (CONS (ELTD TWIN BLIP) (ELT TWIN BLIP))))))))))

(\BLIPSAT
  (LAMBDA (TWIN)
    (* The blips of the nearest frame that has any, from TWIN outward.)
    (PROG (BLIPS)
      LP  (COND ((OR (NULL TWIN) (SETQ BLIPS (\OWNBLIPS TWIN))) (RETURN BLIPS)))
          (SETQ TWIN (\CLINK TWIN))
          (GO LP))))
)
STOP
