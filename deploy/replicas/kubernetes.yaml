# Replicas of vkvetd behind a Service. Set `image` to where you pushed deploy/Dockerfile's image, then:
#   kubectl create secret generic vkvetd-tokens --from-file=tokens
#   kubectl create configmap vkvetd-profiles --from-file=profiles/    # optional
#   kubectl apply -f kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vkvetd
spec:
  # The autoscaler sets `replicas`.
  selector:
    matchLabels: {app: vkvetd}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: vkvetd}
    spec:
      automountServiceAccountToken: false
      # Otherwise a Service named vkvet would set VKVET_… variables.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 135 # over --drain-seconds and twice --max-seconds
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: vkvetd}
      containers:
        - name: vkvetd
          image: vkvet:0.1.0
          env:
            - {name: VKVET_LISTEN, value: "0.0.0.0:8080"}
            - {name: VKVET_TOKENS, value: /secrets/tokens}
            - {name: VKVET_PROFILES, value: /profiles}
            # Time for the Service to stop sending here.
            - {name: VKVET_DRAIN_SECONDS, value: "10"}
          ports:
            - {name: http, containerPort: 8080}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 1Gi}
            # The threads and workers follow `cpu`. `memory` is over the sum in docs/operation.md, which grows with it.
            limits: {cpu: "2", memory: 7Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tokens, mountPath: /secrets, readOnly: true}
            - {name: profiles, mountPath: /profiles, readOnly: true}
      volumes:
        - name: tokens
          secret: {secretName: vkvetd-tokens, defaultMode: 0440}
        - name: profiles
          configMap: {name: vkvetd-profiles, optional: true}
---
apiVersion: v1
kind: Service
metadata:
  name: vkvetd
spec:
  selector: {app: vkvetd}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: vkvetd
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: vkvetd}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vkvetd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: vkvetd}
