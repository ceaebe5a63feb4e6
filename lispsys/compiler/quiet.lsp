(* Quiet scopes.  A function, a PROG or a LAMBDA is quiet if it calls no function.  Its variables then live in
   accumulators, their homes, and it makes no frame.

   Only an error or an interrupt could see a special variable there.  Where one can happen, accumulator N
   points to a description of the frames that have not been made, and kernel/eval/quiet.mac makes them
   when they are wanted.  It is a list of scopes, outermost first:

     (name variable place variable place ...)

   The name is the function's, or NIL.  A place is the home, plus a flag if the number in it is bare.

   \HOMES is NIL outside a quiet scope, and within one the accumulators that are still free.)

(* Homes are the four accumulators that hold no argument, and then those that do, from the last down.)
(SETQ \ALLHOMES '(10 11 12 7 6 5 4 NIL))
(\CONSTANTS (HOMES.SPARE 4) (HOMES.LEASTWIDTH 3))

(* The flags of a place, and what the left half of N holds beside a description.)
(\CONSTANTS (PLACE.INTEGER 20Q) (PLACE.FLOAT 40Q) (QUIET.MARK 252525Q))

(* What \QUIET.NEEDS has found: how many accumulators the widest node computes in, and whether any can
   cause an error or be interrupted.)
(SPECVARS \QUIET.WIDTH \QUIET.NOISY)

(\UNCHECKEDFILE)

(DEFINEQ

(\QUIET.NEEDS
  (LAMBDA (TREE)
    (* How many homes TREE needs, or NIL if it is not quiet.)
    (SELECTQ (NODE.KIND TREE)
      ((VAR QUOTE GO) 0)
      ((CALL APPLY* FRAME MVLIST ASSEMBLE AC ARGS LOAD SLOT) NIL)
      ((INTEGER COMPARE FLOAT HELPER LIST GUARD)
       (OR (EQ (NODE.KIND TREE) 'LIST) (SETQ \QUIET.NOISY T))
       (AND (NODE.OTHERS TREE) (SETQ \QUIET.WIDTH (IMAX \QUIET.WIDTH (LENGTH (NODE.PARTS TREE)))))
       (AND (OR (NEQ (NODE.KIND TREE) 'GUARD) (AND \LAZYFRAMES (EQ (LENGTH (NODE.PARTS TREE)) 2)))
            (\QUIET.MOST (NODE.PARTS TREE))))
      (TAG (AND (EQ (PROGTAG.STATE (NODE.DATUM TREE)) 'LOOP) (SETQ \QUIET.NOISY T)) 0)
      (BIND (LET ((INNER (AND (\QUIET.BINDABLEP TREE) (\QUIET.MOST (NODE.PARTS TREE)))))
              (AND INNER (IPLUS INNER (LENGTH (BINDNODE.VARS TREE))))))
      (\QUIET.MOST (NODE.PARTS TREE)))))

(\QUIET.MOST
  (LAMBDA (TREES)
    (PROG ((MOST 0) N)
      NEXT (OR TREES (RETURN MOST))
           (OR (SETQ N (\QUIET.NEEDS (CAR TREES))) (RETURN NIL))
           (AND (IGREATERP N MOST) (SETQ MOST N))
           (SETQ TREES (CDR TREES))
           (GO NEXT))))

(\QUIET.BINDABLEP
  (LAMBDA (TREE)
    (AND (NULL (BINDNODE.FRAMENAME TREE))
         (OR \LAZYFRAMES (NOTANY (BINDNODE.VARS TREE) (FUNCTION LISPVAR.SPECIAL))))))

(\QUIET.LASTAC
  (LAMBDA (VARS BODY WIDTH)
    (* The last accumulator that the homes of VARS and of BODY leave for computing; or NIL if BODY is not
       quiet, or fewer than WIDTH would be left.)
    (LET* ((\QUIET.WIDTH (IMAX WIDTH HOMES.LEASTWIDTH)) (INNER (\QUIET.NEEDS BODY)) LAST)
      (AND INNER
           (SETQ LAST (IDIFFERENCE AC.LASTARG (IMAX 0 (IDIFFERENCE (IPLUS INNER (LENGTH VARS)) HOMES.SPARE))))
           (IGEQ LAST \QUIET.WIDTH)
           LAST))))

(\QUIET.TAKEHOME
  (LAMBDA (VAR)
    (\STORE (LISPVAR.HOME VAR) (CAR \HOMES))
    (SETQ \HOMES (CDR \HOMES))))

(\QUIET.FUNCTION
  (LAMBDA (PARAMS BODY)
    (* Compile the rest of a function whose arguments are in the accumulators, if it is quiet.)
    (LET* (\QUIET.NOISY
           (LAST (AND (OR \LAZYFRAMES (NOT (OR \NAMEDFRAMES (SOME PARAMS (FUNCTION LISPVAR.SPECIAL)))))
                      (\QUIET.LASTAC PARAMS BODY (LENGTH PARAMS))))
           (AC 0))
      (COND (LAST (SETQ \LASTAC LAST)
                  (SETQ \HOMES \ALLHOMES)
                  (MAPC PARAMS (FUNCTION (LAMBDA (VAR)
                                           (\QUIET.TAKEHOME VAR)
                                           (\QUIET.RECEIVE (LISPVAR.HOME VAR) (SETQ AC (ADD1 AC))))))
                  (COND ((AND \LAZYFRAMES \QUIET.NOISY)
                         (\EMIT 'MOVEM 'P 'QUIETP)
                         (\QUIET.DESCRIBE \FNNAME PARAMS)))
                  (\GEN BODY 1 \EXIT)
                  T)))))

(\QUIET.RECEIVE
  (LAMBDA (HOME AC)
    (* Move an argument to its home.  Two neighbours go by one instruction.)
    (\HOLDS.FORGET HOME)
    (COND ((EQUAL (CAR \CODE) (LIST 'MOVE (SUB1 HOME) (SUB1 AC) NIL)) (\STORE (LAP.OP (CAR \CODE)) 'DMOVE))
          (T (\EMIT 'MOVE HOME AC)))))

(\QUIET.BIND
  (LAMBDA (TREE AC NEXT)
    (* Compile the BIND node TREE, if its body is quiet.)
    (LET* ((VARS (BINDNODE.VARS TREE))
           (BODY (BINDNODE.BODY TREE))
           \QUIET.NOISY
           (LAST (AND VARS (\QUIET.BINDABLEP TREE) (\QUIET.LASTAC VARS BODY 0)))
           (FRAMES \FRAMELIST))
      (COND (LAST (AND \HOMES (SETQ LAST \LASTAC))
                  (LET* ((NOISY \QUIET.NOISY)
                         (VALUES (\NUMBER.CHOOSE TREE T))
                         (WAITING (\QUIET.EARLYVALUES VARS VALUES LAST))
                         (\LASTAC LAST)
                         (\HOMES (OR \HOMES \ALLHOMES)))
                    (MAPC VARS (FUNCTION \QUIET.TAKEHOME))
                    (\QUIET.INITIALIZE VARS VALUES WAITING)
                    (AND NOISY (SOME VARS (FUNCTION LISPVAR.SPECIAL)) (\QUIET.DESCRIBE NIL VARS))
                    (\GEN BODY AC NEXT)
                    (\FRAME.UNWIND FRAMES))
                  T)))))

(\QUIET.EARLYVALUES
  (LAMBDA (VARS VALUES LAST)
    (* Evaluate VALUES as far as the last that might disturb a home, and cross them out.  The result is
       their variables, last first.  One value waits in accumulator 1, and the rest on the stack.)
    (PROG (FINAL WAITING)
           (LET ((\LASTAC LAST))
             (MAP VALUES (FUNCTION (LAMBDA (TAIL) (OR (\GEN.FITS (CAR TAIL) 1) (SETQ FINAL TAIL))))))
           (OR FINAL (RETURN NIL))
      NEXT (COND ((NULL VARS) (\GEN (CAR VALUES) NIL NIL))
                 ((EQ VALUES FINAL) (\GEN (\NUMBER.STORED (CAR VARS) (CAR VALUES)) 1 NIL))
                 (T (\GEN.PUSH (\NUMBER.STORED (CAR VARS) (CAR VALUES)))))
           (AND (OR VARS (EQ VALUES FINAL)) (SETQ WAITING (CONS (CAR VARS) WAITING)))
           (RPLACA VALUES NIL)
           (AND (EQ VALUES FINAL) (RETURN WAITING))
           (SETQ VARS (CDR VARS))
           (SETQ VALUES (CDR VALUES))
           (GO NEXT))))

(\QUIET.INITIALIZE
  (LAMBDA (VARS VALUES WAITING)
    (* Give VARS their values.  NIL at the head of WAITING stands for a value that no variable takes.)
    (COND ((CAR WAITING) (\EMIT.INTO 'MOVE (LISPVAR.HOME (CAR WAITING)) 1)))
    (MAPC (CDR WAITING) (FUNCTION (LAMBDA (VAR) (\EMIT.POP (LISPVAR.HOME VAR)))))
    (MAPC VALUES (FUNCTION (LAMBDA (VALUE)
                             (COND ((NULL VALUE))
                                   (VARS (\GEN.SETQ (CAR VARS) VALUE NIL))
                                   (T (\GEN VALUE NIL NIL)))
                             (SETQ VARS (CDR VARS)))))))

(\QUIET.COMPUTEATHOME
  (LAMBDA (VAR TREE)
    (* Set VAR to the value of TREE with no other accumulator between, if that can be done.)
    (LET ((HOME (LISPVAR.HOME VAR)) (KIND (LISPVAR.KIND VAR)))
      (COND (KIND (COND ((OR (MEMB (NODE.KIND TREE) '(QUOTE VAR)) (\QUIET.UPDATEP VAR TREE))
                         (\NUMBER.BARE KIND TREE HOME)
                         T)))
            ((OR (EQ (NODE.KIND TREE) 'QUOTE) (\GEN.POINTERVAR TREE))
             (\HOLDS.FORGET HOME)
             (\GEN.VALUE TREE HOME)
             (\HOLDS.FORGET HOME)
             T)
            ((EQ (NODE.KIND TREE) 'HALF) (\GEN.HALF (NODE.DATUM TREE) (NODE.FIRST TREE) 1 HOME) T)))))

(\QUIET.UPDATEP
  (LAMBDA (VAR TREE)
    (* True if TREE combines the bare variable VAR with one other number that is at hand.)
    (AND (MEMB (NODE.DATUM TREE) '(ADD SUB IMUL AND IOR XOR ASH LSH FADR FSBR FMPR FDVR))
         (EQ (NODE.KIND (NODE.FIRST TREE)) 'VAR)
         (EQ (NODE.DATUM (NODE.FIRST TREE)) VAR)
         (NODE.SECOND TREE)
         (NULL (NODE.OTHERS TREE))
         (NULL (OPERAND.HOW (\NUMBER.OPERAND (NODE.SECOND TREE) (LISPVAR.KIND VAR) T NIL))))))

(\QUIET.DESCRIPTION
  (LAMBDA NIL
    (* The description that holds here, or NIL.)
    (AND (NULL (OPENFRAME.TOP (CAR \FRAMELIST))) (OPENFRAME.VARS (CAR \FRAMELIST)))))

(\QUIET.DESCRIBE
  (LAMBDA (NAME VARS)
    (* Enter a scope whose frame may be wanted.  Scopes that are alike share a description.)
    (LET ((NEW (APPEND (\QUIET.DESCRIPTION) (LIST (CONS NAME (MAPCONC VARS (FUNCTION \QUIET.PLACE)))))))
      (SETQ NEW (CAR (OR (MEMBER NEW \DESCRIPTIONS)
                         (SETQ \DESCRIPTIONS (CONS (\SETTLE NEW) \DESCRIPTIONS)))))
      (SETQ \FRAMELIST (CONS (CONS NIL NEW) \FRAMELIST))
      (\QUIET.MARK))))

(\QUIET.PLACE
  (LAMBDA (VAR)
    (AND (LISPVAR.SPECIAL VAR)
         (LIST (LISPVAR.NAME VAR)
               (IPLUS (LISPVAR.HOME VAR)
                      (SELECTQ (LISPVAR.KIND VAR) (INTEGER PLACE.INTEGER) (FLOAT PLACE.FLOAT) 0))))))

(\QUIET.MARK
  (LAMBDA NIL
    (* Make N say what holds here.  What it was to say before is not needed if only constants came between.)
    (PROG ((CODE \CODE))
      NEXT (COND ((OR \UNREACHABLE (NLISTP (CAR CODE))))
                 ((AND (EQ (LAP.OP (CAR CODE)) 'MOVE) (EQ (LAP.AC (CAR CODE)) 'N)) (RPLNODE2 CODE (CDR CODE)))
                 ((AND (EQ (LAP.OP (CAR CODE)) 'MOVEI)
                       (IGREATERP (OR (SMALLP (LAP.AC (CAR CODE))) 0) \LASTAC))
                  (SETQ CODE (CDR CODE))
                  (GO NEXT))))
    (COND ((\QUIET.DESCRIPTION) (\EMIT 'MOVE 'N `(XWD QUIET.MARK (QUOTE ,(\QUIET.DESCRIPTION)))))
          (T (\EMIT 'MOVEI 'N 0))))))
STOP
