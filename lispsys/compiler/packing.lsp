(* Keeping an image compact. While \BUILDING is true, the kernel makes conses, numbers and blocks far below
   the top of the heap, and what the library's code refers to is copied into lasting pages up there: see
   kernel/storage/lasting.mac.)

(GLOBALVARS \BUILDING \DECLAREDNAMES \OBLIST \DIALECT NOSWAPFNS \BUSIEST)

(* The functions that everyday work calls most often, the busiest first. They stay resident, as far as there
   is room for them above the kernel.)
(SETQ \BUSIEST NIL)

(DEFINEQ

(\PACK.COPY
  (LAMBDA (X)
    (* A lasting copy of a constant.)
    (COND ((NLISTP X) (\LASTING X))
          ((EQ X (SETQ X (\LASTING X))) X)
          (T (RPLACA X (\PACK.COPY (CAR X))) (RPLACD X (\PACK.COPY (CDR X)))))))

(\PACK.END
  (LAMBDA NIL
    (* End a loadup, unless its names are still declared, for another that is to start from this image.)
    (COND ((AND \BUILDING (NULL \DECLAREDNAMES))
           (MAPC NOSWAPFNS (FUNCTION \PACK.RESIDE))
           (MAPC \BUSIEST (FUNCTION \PACK.RESIDE))
           (SETQ \BUSIEST NIL)
           (\VALUES NIL) (* The kernel keeps the last list of values.)
           (\FREEZE)))))

(\PACK.RESIDE
  (LAMBDA (NAME)
    (* Move the code of NAME above the kernel, if it fits.)
    (PROG ((CODE (FGETD NAME)))
          (COND ((SWPARRAYP CODE) (SETQ CODE (\SWAPBACK CODE)))
                ((NOT (ARRAYP CODE)) (RETURN NIL)))
          (AND (SETQ CODE (\RESIDE CODE)) (PUTD NAME CODE)))))
)
STOP
