(* Tests of the factors and the size of an integer.)

(DEFINEQ

(EVENP
  (LAMBDA (X MODULUS)
    (* T if X is a multiple of MODULUS, or of 2.)
    (ZEROP (IREMAINDER X (OR MODULUS 2)))))

(ODDP
  (LAMBDA (X MODULUS)
    (* T if it is not.)
    (NOT (EVENP X MODULUS))))

(INTEGERLENGTH
  (LAMBDA (N)
    (* How many bits the size of N takes.)
    (COND ((IEQP N 0) 0)
          (T (ADD1 (INTEGERLENGTH (IQUOTIENT N 2)))))))

(POWEROFTWOP
  (LAMBDA (N)
    (* T if N is a power of two.)
    (AND (FIXP N) (IGREATERP N 0) (ZEROP (LOGAND N (SUB1 N))))))
)
STOP
