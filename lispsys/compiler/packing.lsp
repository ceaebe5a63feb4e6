(* Keeping an image compact. While \BUILDING is true, the kernel makes conses, numbers and blocks far below
   the top of the heap, and what the library's code refers to is copied into lasting pages up there: see
   kernel/storage/lasting.mac. Longer strings go to the swapper's store: see kernel/eval/storedtext.mac.)

(* An array of text has two words that make it pass for code, and with its name fills a page of the store.)
(\CONSTANTS (TEXT.SHORTEST 8) (TEXT.FIRSTWORD 2) (TEXT.WORDS 508) (TEXT.POINTERS 2) (TEXT.SPAN 512)
            (TEXT.PERWORD 5))

(GLOBALVARS \BUILDING \DECLAREDNAMES NOSWAPFNS \BUSIEST \TEXTPAGES \TEXTOFFSET \SHAREDSTRINGS \SHAREDNUMBERS)
(SPECVARS \RESIDING)

(SETQ \TEXTOFFSET TEXT.WORDS)
(SETQ \SHAREDSTRINGS (SETQ \SHAREDNUMBERS NIL))

(* The functions that everyday work calls most often for their size, the busiest first. They stay resident,
   as far as there is room for them above the kernel. One that an image does not have is passed over.)
(SETQ \BUSIEST
      '(\TERM \PPCOMMENTP REMOVE \DEFOF \EMIT \LAP.ACCUMULATOR \LAP.NAMEDAC LINELENGTH \LOOPPART \LAP.DIGITS
        EXPRP \PPROOM \PPALLFIT \PLAINITEMSP \COMMENTP CCODEP \PPFITS \PPKIND \PPARGUMENTS \HOLDS.FORGET
        \READKEY \PP \CLWORD \DECLAREDLAMBDAP \PPWORD \LOOPTYPEP \HOLDS.NOTE \WALKEDALL \LAP.POINTER
        \LAP.CELL \SKIPPED \LAP.NUMBER MKLIST \WALKBODY \LAP.LEADINGDIGITS \TAILPATTERNP \QUIET.MOST
        \PPARGCOLUMN \LOOPWORD \ARGTYPE \BOUNDNAMES \WALKARGUMENTS \LAP.STATEMENT \EVENTPROP RPLNODE
        \LAP.SPELL \UNBUFFERED \HOLDS.P \OPERATORCHARP \LABEL \LAP.WORD STRPOS \ADDTOLOOP \PPLINE
        \GEN.ALLFIT \SHORTOFROOMP \PARSE.MACRO \VERBP \REDEFINEDP \LABEL.ADDRESS NARGS \GEN.POINTERVAR
        \LAP.SPELLING ABS \PARSE.FIRSTOF \PARSE.COUNTESCAPES \EMIT.INTO LDIFF \GEN.SOURCE \LAP.NAME \PPLIST
        \NUMBER.KIND \GEN.HOMEOF \WITHVARIABLES \NEWLISTP \SLASHED \GEN.FOUND))

(DEFINEQ

(\PACK.COPY
  (LAMBDA (X)
    (* A lasting copy of a constant. Equal numbers share one, and so do equal short strings.)
    (COND ((LISTP X)
           (COND ((EQ X (SETQ X (\LASTING X))) X)
                 (T (RPLACA X (\PACK.COPY (CAR X))) (RPLACD X (\PACK.COPY (CDR X))))))
          ((SMALLP X) X)
          ((NUMBERP X)
           (CAR (OR (SOME \SHAREDNUMBERS
                          (FUNCTION (LAMBDA (OLD) (AND (EQ (\TYPENUMBER OLD) (\TYPENUMBER X)) (EQP OLD X)))))
                    (SETQ \SHAREDNUMBERS (CONS (\LASTING X) \SHAREDNUMBERS)))))
          ((AND (STRINGP X) (ILESSP 0 (NCHARS X)) (ILESSP (NCHARS X) TEXT.SHORTEST))
           (CAR (OR (MEMBER X \SHAREDSTRINGS) (SETQ \SHAREDSTRINGS (CONS (\LASTING X) \SHAREDSTRINGS)))))
          (T (\LASTING X)))))

(\PACK.FORM
  (LAMBDA (X)
    (* A form that gives the constant X in the library's code: X itself, unless it is a longer string.)
    (COND ((AND \BUILDING (STRINGP X) (IGEQ (NCHARS X) TEXT.SHORTEST)) (LIST '\STOREDSTRING (\PACK.TEXT X)))
          (T X))))

(\PACK.TEXT
  (LAMBDA (TEXT)
    (* Keep the string TEXT in the store. The value is the number by which \STOREDSTRING gives it.)
    (LET ((WORDS (IPLUS 2 (IQUOTIENT (SUB1 (NCHARS TEXT)) TEXT.PERWORD))))
      (AND (IGREATERP (IPLUS \TEXTOFFSET WORDS) TEXT.WORDS)
           (\PACK.NEWTEXTPAGE (IMAX TEXT.WORDS (IPLUS TEXT.FIRSTWORD WORDS))))
      (\PUTSTRING TEXT (CAR (LAST \TEXTPAGES)) \TEXTOFFSET)
      (PROG1 (IPLUS (ITIMES (SUB1 (LENGTH \TEXTPAGES)) TEXT.SPAN) \TEXTOFFSET)
             (SETQ \TEXTOFFSET (IPLUS \TEXTOFFSET WORDS))))))

(\PACK.NEWTEXTPAGE
  (LAMBDA (WORDS)
    (LET ((CODE (\NEWCODE WORDS TEXT.POINTERS)))
      (\PACK.ENDTEXTPAGE)
      (SETA CODE 1 1)
      (SETA CODE (ADD1 WORDS) '\TEXTPAGES)
      (SETA CODE (IPLUS WORDS 2) 0)
      (SETQ \TEXTPAGES (NCONC1 \TEXTPAGES CODE))
      (SETQ \TEXTOFFSET TEXT.FIRSTWORD))))

(\PACK.ENDTEXTPAGE
  (LAMBDA NIL
    (LET ((TAIL (LAST \TEXTPAGES)))
      (AND (ARRAYP (CAR TAIL)) (RPLACA TAIL (\SWAPOUT (CAR TAIL))))
      (SETQ \TEXTOFFSET TEXT.WORDS))))

(\PACK.END
  (LAMBDA NIL
    (* End a loadup, unless its names are still declared, for another that is to start from this image.)
    (COND ((AND \BUILDING (NULL \DECLAREDNAMES))
           (\PACK.ENDTEXTPAGE)
           (LET ((\RESIDING (MAPCONC (APPEND NOSWAPFNS \BUSIEST) (FUNCTION \PACK.RESIDE))))
             (MAPATOMS (FUNCTION \PACK.SYNONYM)))
           (SETQ \BUSIEST (SETQ \SHAREDSTRINGS NIL))
           (\VALUES NIL) (* The kernel keeps the last list of values.)
           (\FREEZE)))))

(\PACK.RESIDE
  (LAMBDA (NAME)
    (* Move the code of NAME above the kernel, if it fits. The value is then ((old code . new code)).)
    (LET* ((OLD (FGETD NAME))
           (NEW (COND ((SWPARRAYP OLD) (\RESIDE (\SWAPBACK OLD))) ((ARRAYP OLD) (\RESIDE OLD)))))
      (AND NEW (LIST (CONS OLD (PUTD NAME NEW)))))))

(\PACK.SYNONYM
  (LAMBDA (NAME)
    (* If NAME is another name for code that has been moved, give it the new code too.)
    (LET ((MOVED (ASSOC (FGETD NAME) \RESIDING)))
      (AND MOVED (PUTD NAME (CDR MOVED))))))
)
STOP
