(* The commands of the editor that change the structure.

   A replacement or an insertion rewrites the cons where it happens, so every
   pointer to the list sees it. What is put in is a copy, unless \SHARING. THRU and
   TO wrap some elements in a list and leave that in \SEGMENT, so that the command
   which asked for the location unwraps it again.)

(SPECVARS L COM LASTAIL UNFIND \SHARING \SEGMENT)

(SETQ EDITEMBEDTOKEN '*)

(DEFINEQ

(\EDITITEMS
  (LAMBDA (ITEMS PEEK)
    (* A new list of ITEMS. With PEEK, a form that begins with ## gives its value.)
    (COND ((AND ITEMS (NLISTP ITEMS)) (ERROR!))
          (\SHARING (APPEND ITEMS))
          (PEEK (\PEEKINSIDE ITEMS))
          (T (COPY ITEMS)))))

(\PEEKINSIDE
  (LAMBDA (X)
    (COND ((NLISTP X) X)
          (T (NCONC (for ITEM in X collect (COND ((EQ (CAR (LISTP ITEM)) '##) (COPY (\EDITPEEK L (CDR ITEM))))
                                                 (T (\PEEKINSIDE ITEM))))
                    (CDR (LAST X)))))))

(\SETCDR
  (LAMBDA (CELL D)
    (\EDITSMASH CELL (CAR CELL) D)))

(\SPLICE
  (LAMBDA (TAIL ITEMS REST)
    (* Makes the cons TAIL begin the new list ITEMS, which REST follows.)
    (\EDITSMASH TAIL (CAR ITEMS) (APPEND (CDR ITEMS) REST))))

(\EDITNUMBERED
  (LAMBDA (N ITEMS)
    (* Replaces or deletes element N, or inserts before it if N is negative.)
    (PROG ((TAIL (OR (\NUMBEREDTAIL (CAR L) (ABS N))
                     (COND ((AND (IGREATERP N 0) (LISTP (CAR L))) (\EDITFAIL N)) (T (ERROR!))))))
          (COND ((ILESSP N 0) (\SPLICE TAIL (OR ITEMS (ERROR!)) (CONS (CAR TAIL) (CDR TAIL))))
                (ITEMS (\SPLICE TAIL ITEMS (CDR TAIL)))
                ((IGREATERP N 1) (\SETCDR (\TAILBEFORE TAIL (CAR L)) (CDR TAIL)))
                ((LISTP (CDR TAIL)) (\EDITSMASH TAIL (CADR TAIL) (CDDR TAIL)))
                (T (ERROR!))))))

(\EDITATTACH
  (LAMBDA (ITEMS)
    (OR (LISTP (CAR L)) (ERROR!))
    (AND ITEMS (\SETCDR (LAST (CAR L)) ITEMS))))

(\EDITHERE
  (LAMBDA (HOW ITEMS)
    (* Puts ITEMS before the current expression, after it, or in its place. The
       tail where that happened becomes current.)
    (PROG ((TAIL (\PLACE L)) BEFORE)
          (COND ((AND (NULL ITEMS) (MEMB HOW '(: FOR))) (RETURN (\EDITDELETE)))
                ((NULL ITEMS) (ERROR!))
                ((LISTP TAIL)
                 (SELECTQ HOW
                   ((B BEFORE) (\SPLICE TAIL ITEMS (CONS (CAR TAIL) (CDR TAIL))))
                   ((A AFTER) (\SETCDR TAIL (NCONC ITEMS (CDR TAIL))))
                   (\SPLICE TAIL ITEMS (CDR TAIL))))
                (T (* The atom at the end of a dotted list.)
                   (SETQ BEFORE (LAST (CADR L)))
                   (\SETCDR BEFORE (SELECTQ HOW
                                     ((B BEFORE) (NCONC ITEMS TAIL))
                                     ((A AFTER) (ERROR!))
                                     (COND ((CDR ITEMS) ITEMS) (T (CAR ITEMS)))))
                   (SETQ LASTAIL (SETQ TAIL (CDR BEFORE)))))
          (\EDITTOTAIL TAIL (CDR L)))))

(\EDITEXCHANGE
  (LAMBDA (ITEMS)
    (* Replaces the current expression, and goes to the first of ITEMS if it is a
       list.)
    (\EDITHERE ': ITEMS)
    (AND (LISTP (CAR ITEMS)) (EQ (CAAR L) (CAR ITEMS))
         (\EDITTOELEMENT (CAR L) (COND ((\TAILCHAINP L) (CDR L)) (T L))))))

(\EDITREWRITE
  (LAMBDA (NEW)
    (* Makes the current expression look like NEW, in the same cons if it can.)
    (COND ((AND (LISTP NEW) (LISTP (CAR L))) (\EDITSMASH (CAR L) (CAR NEW) (CDR NEW)))
          (T (\EDITEXCHANGE (LIST NEW))))))

(\EDITDELETE
  (LAMBDA NIL
    (* Deletes the current expression. A list that would be empty becomes NIL.)
    (PROG ((TAIL (\PLACE L)) (OWNER (\OWNER L)) BEFORE)
          (COND ((LISTP (CDR (LISTP TAIL)))
                 (\EDITSMASH TAIL (CADR TAIL) (CDDR TAIL))
                 (\EDITTOTAIL TAIL (CDR L)))
                ((SETQ BEFORE (\TAILBEFORE TAIL (CAR OWNER)))
                 (\SETCDR BEFORE (CDR (LISTP TAIL)))
                 (\EDITTOTAIL BEFORE OWNER))
                (T (SETQ L OWNER)
                   (\EDITHERE ': (LIST (CDR TAIL))))))))

(\UNWRAPPED
  (LAMBDA (X)
    (* A new list of what X stands for: its elements, if it is the segment.)
    (COND ((AND \SEGMENT (EQ X \SEGMENT)) (APPEND X))
          (T (LIST X)))))

(\EDITEXTRACT
  (LAMBDA (SPEC)
    (* Replaces the current expression by the part of it that SPEC locates.)
    (PROG ((TAIL (\PLACE L)) ITEMS)
          (SETQ ITEMS (\UNWRAPPED (\ELEMENT (\LOCATEWITHIN (\ELEMENT L) SPEC))))
          (SETQ LASTAIL TAIL)
          (\EDITEXCHANGE ITEMS))))

(\EDITEMBED
  (LAMBDA (ITEMS)
    (* Replaces the current expression by ITEMS, with it in place of each EDITEMBEDTOKEN. If there is none, it
       goes at the end of a list of them.)
    (PROG ((OLD (\UNWRAPPED (\ELEMENT L))))
      (SETQ ITEMS (\EDITITEMS ITEMS))
      (\EDITEXCHANGE (COND ((EDITFINDP ITEMS (CONS '== EDITEMBEDTOKEN))
                            (LSUBST OLD EDITEMBEDTOKEN ITEMS))
                           (T (LIST (NCONC ITEMS OLD))))))))

(\SPLITCOMMAND
  (LAMBDA (C WORDS)
    (* A list of the arguments of C before the first of WORDS, that word, and the
       arguments after it.)
    (PROG ((TAIL (SOME (CDR C) (FUNCTION (LAMBDA (X) (MEMB X WORDS))))))
          (RETURN (CONS (LDIFF (CDR C) (OR TAIL (\EDITFAIL C))) TAIL)))))

(\EDITELSEWHERE
  (LAMBDA (C)
    (* The commands that locate a place, change something there, and come back.)
    (PROG ((START L) (TAIL LASTAIL) \SEGMENT PARTS ITEMS)
      (SELECTQ (CAR C)
        (INSERT (SETQ PARTS (\SPLITCOMMAND C '(BEFORE AFTER FOR)))
                (SETQ ITEMS (\EDITITEMS (CUTCOMMAND.BEFORE PARTS) T))
                (\EDITLOCATE (CUTCOMMAND.AFTER PARTS))
                (COND ((AND \SEGMENT (NEQ (CUTCOMMAND.WORD PARTS) 'FOR))
                       (\EDITHERE ': (COND ((EQ (CUTCOMMAND.WORD PARTS) 'AFTER) (APPEND \SEGMENT ITEMS))
                                           (T (APPEND ITEMS \SEGMENT)))))
                      (T (\EDITHERE (CUTCOMMAND.WORD PARTS) ITEMS))))
        ((REPLACE CHANGE)
         (SETQ PARTS (\SPLITCOMMAND C (COND ((EQ (CAR C) 'CHANGE) '(TO)) (T '(WITH BY)))))
         (SETQ ITEMS (\EDITITEMS (CUTCOMMAND.AFTER PARTS) T))
         (\EDITLOCATE (CUTCOMMAND.BEFORE PARTS))
         (\EDITHERE ': ITEMS))
        (DELETE (\EDITLOCATE (CDR C))
                (\EDITDELETE))
        (EXTRACT (SETQ PARTS (\SPLITCOMMAND C '(FROM)))
                 (\EDITLOCATE (CUTCOMMAND.AFTER PARTS))
                 (\EDITEXTRACT (CUTCOMMAND.BEFORE PARTS)))
        (PROGN (SETQ PARTS (\SPLITCOMMAND C '(IN WITH)))
               (\EDITLOCATE (CUTCOMMAND.BEFORE PARTS))
               (\EDITEMBED (CUTCOMMAND.AFTER PARTS))))
      (\EDITRETURN START TAIL)
      (SETQ UNFIND L))))

(\EDITRETURN
  (LAMBDA (CHAIN TAIL)
    (* Comes back to CHAIN, unless that is no longer part of the expression.)
    (SETQ UNFIND L)
    (COND ((\VALIDCHAIN CHAIN)
           (SETQ L CHAIN)
           (SETQ LASTAIL TAIL)))))

(\EDITMOVE
  (LAMBDA (C)
    (* Both places are located from here, the destination first, since a segment changes the numbering. A
       marker holds the old place while the new one is filled, and is then deleted.)
    (PROG ((PARTS (\SPLITCOMMAND C '(TO))) (START L) (TAIL LASTAIL) (MARKER (LIST NIL))
           \SEGMENT TARGET TARGETTAIL HOME SOURCE CELL ITEMS)
      (SETQ TARGET (\EDITLOCATE (CUTCOMMAND.WHERE PARTS)))
      (SETQ TARGETTAIL LASTAIL)
      (SETQ L START)
      (SETQ LASTAIL TAIL)
      (SETQ CELL (OR (LISTP (\PLACE (\EDITLOCATE (CUTCOMMAND.BEFORE PARTS)))) (\EDITFAIL C)))
      (SETQ SOURCE (\WITHOUTTAILS (\OWNER L)))
      (COND ((AND (LISTP (CAR CELL)) (MEMB (CAR CELL) TARGET))
             (\EDITSAY "destination is inside expression being moved.")
             (\EDITFAIL C)))
      (SETQ ITEMS (\UNWRAPPED (CAR CELL)))
      (\EDITSMASH CELL MARKER (CDR CELL))
      (SETQ L TARGET)
      (SETQ LASTAIL TARGETTAIL)
      (SETQ COM C)
      (\EDITSHARING (CONS (CUTCOMMAND.HOW PARTS) ITEMS))
      (SETQ TARGET L)
      (SETQ HOME (\WITHOUTTAILS L))
      (AND (\VALIDCHAIN (SETQ L (CONS MARKER SOURCE))) (\EDITDELETE))
      (SETQ SOURCE L)
      (OR (\VALIDCHAIN TARGET) (SETQ TARGET HOME))
      (COND ((CUTCOMMAND.BEFORE PARTS)
             (OR (MEMB (CAR (CUTCOMMAND.WHERE PARTS)) '(NIL HERE)) (SETQ L TARGET))
             (\EDITRETURN START TAIL))
            (T (SETQ L TARGET)
               (AND (SETQ CELL (MEMB (CAR ITEMS) (CAR L))) (\EDITTOELEMENT CELL HOME))
               (SETQ UNFIND SOURCE))))))

(\GROUP
  (LAMBDA (TAIL END)
    (* Makes one element of those from the cons TAIL to the cons END.)
    (OR (TAILP END TAIL) (ERROR!))
    (\EDITSMASH TAIL (NCONC1 (LDIFF TAIL END) (CAR END)) (CDR END))))

(\EDITSEGMENT
  (LAMBDA (SPEC HOW X)
    (* Groups the elements from where SPEC leads, THRU or TO the one that X names,
       and goes to the group.)
    (PROG (TAIL END)
          (\EDITLOCATE SPEC)
          (SETQ TAIL (OR (LISTP (\PLACE L)) (ERROR!)))
          (AND (FIXP X) (FIXP (CAR SPEC)) (IGREATERP (CAR SPEC) 0) (IGREATERP X (CAR SPEC))
               (SETQ X (ADD1 (IDIFFERENCE X (CAR SPEC)))))
          (SETQ END (\EDITNTH (OR X -1) TAIL))
          (\GROUP TAIL (OR (AND X (EQ HOW 'TO) (\TAILBEFORE END TAIL)) END))
          (SETQ \SEGMENT (CAR TAIL))
          (\EDITTOELEMENT TAIL (CDR L)))))

(\EDITPARENS
  (LAMBDA (C TAIL X)
    (* Moves a parenthesis at the first element of TAIL. X names a second element.)
    (PROG ((INNER (CAR TAIL)) END)
          (OR (LISTP INNER) (MEMB (CAR C) '(BI LI)) (\EDITFAIL C))
          (SELECTQ (CAR C)
            (BI (SETQ END (COND ((NULL X) TAIL) ((FIXP X) (\EDITNTH X)) (T (\EDITNTH X TAIL))))
                (SETQ COM C)
                (\GROUP TAIL END))
            (BO (\SPLICE TAIL INNER (CDR TAIL)))
            (LI (\GROUP TAIL (LAST TAIL)))
            (LO (\EDITSMASH TAIL (CAR INNER) (CDR INNER)))
            (RI (SETQ END (\EDITNTH X INNER))
                (\SETCDR TAIL (APPEND (CDR END) (CDR TAIL)))
                (\SETCDR END NIL))
            (PROGN (\SETCDR (LAST INNER) (CDR TAIL))
                   (\SETCDR TAIL NIL))))))

(\EDITSWITCH
  (LAMBDA (A B)
    (* Exchanges the first elements of two tails, if neither is inside the other.)
    (PROG ((X (CAR A)))
          (AND (OR (NLISTP A) (NLISTP B)
                   (EDITFINDP X (CONS '... (CONS '== B))) (EQ X B)
                   (EDITFINDP (CAR B) (CONS '... (CONS '== A))) (EQ (CAR B) A))
               (ERROR!))
          (\EDITSMASH A (CAR B) (CDR A))
          (\EDITSMASH B X (CDR B)))))

(\EDITREPACK
  (LAMBDA NIL
    (* Lets the user edit the characters of an atom or a string.)
    (PROG (OLD NEW)
          (AND (LISTP (CAR L)) (\EDITDESCEND 1))
          (OR (NLISTP (SETQ OLD (CAR L))) (ERROR!))
          (SETQ NEW (EDITE (UNPACK OLD)))
          (SETQ NEW (COND ((STRINGP OLD) (CONCATLIST NEW)) (T (PACK NEW))))
          (\EDITHERE ': (LIST (PRINT NEW T T))))))

(\CONDPLACE
  (LAMBDA NIL
    (* Goes to the first COND from here on, and gives the tail that it begins.)
    (\EDITFIND '(COND --) T)
    (\PLACE L)))

(\EDITJOINCONDS
  (LAMBDA NIL
    (PROG ((TAIL (\CONDPLACE)))
      (OR (EDIT4E '(& (COND --) --) TAIL) (\EDITFAIL 'JOINC))
      (\EDITATTACH (CDR (CADR TAIL)))
      (\SETCDR TAIL (CDDR TAIL)))))

(\EDITSPLITCOND
  (LAMBDA (X)
    (PROG ((TAIL (\CONDPLACE)) (END (\EDITNTH X)))
      (\EDITHERE 'A (COND ((EQ (CAR (LISTP (CADR END))) T) (CDADR END))
                          (T (LIST (CONS 'COND (OR (CDR END) (\EDITFAIL X)))))))
      (\SETCDR END NIL))))

(\EDITSWAPCLAUSES
  (LAMBDA NIL
    (* Puts the other branch of a COND first, under the opposite test.)
    (\CONDPLACE)
    (OR (EDIT4E '(COND (& & --) (& --) --) (CAR L)) (\EDITFAIL 'SWAPC))
    (LET ((FIRST (EXP.ARG1 (CAR L))) (OTHERS (CDDR (CAR L))))
      (\SETCDR (CAR L) (LIST (CONS (NEGATE (CAR FIRST))
                                   (COND ((EQ (CAAR OTHERS) T) (CDAR OTHERS)) (T (LIST (CONS 'COND OTHERS)))))
                             (CONS T (CDR FIRST)))))))

(\EDITCOMMENT
  (LAMBDA (COMMENT)
    (* Puts a comment at the nearest place where its value will not be used.)
    (PROG ((START L) (LASTAIL LASTAIL) OWNER TAIL N)
      NEXT (OR (CDR L) (ERROR!))
           (SETQ TAIL (\PLACE L))
           (SETQ N (LENGTH (LDIFF (CAR (SETQ OWNER (\OWNER L))) TAIL)))
           (COND ((ILESSP N (SELECTQ (CAAR OWNER)
                              ((PROG LAMBDA NLAMBDA) 2)
                              (PROGN 1)
                              (COND ((AND (CDR OWNER) (EQ (CAAR (\OWNER OWNER)) 'COND)) 1)
                                    (T (ADD1 N)))))
                  (SETQ L OWNER)
                  (GO NEXT)))
           (\EDITHERE (COND ((OR (CDR TAIL) (EQ (CAAR OWNER) 'PROG)) 'A) (T 'B)) (LIST COMMENT))
           (\EDITRETURN START LASTAIL))))

(\EDITMAKE
  (LAMBDA (NAME X)
    (* Makes X the argument called NAME in the current form.)
    (PROG ((NAMES (SMARTARGLIST (CAR (LISTP (CAR L))))) N)
          (OR (MEMB NAME NAMES) (\EDITFAIL NAME))
          (SETQ N (IPLUS 2 (LENGTH (LDIFF NAMES (MEMB NAME NAMES)))))
      PAD (COND ((ILESSP (LENGTH (CAR L)) N) (\EDITATTACH (LIST NIL)) (GO PAD)))
          (\EDITNUMBERED N (\EDITITEMS (LIST X))))))
)

(LOCALVARS L COM)
STOP
