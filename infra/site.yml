AWSTemplateFormatVersion: '2010-09-09'
Description: A Postfold blog in a private S3 bucket behind CloudFront, built and deployed by CodeBuild on each push.

Parameters:
  Repository:
    Type: String
    Description: The GitHub repository, like https://github.com/owner/blog.git
    AllowedPattern: 'https://github\.com/.+'
  ConnectionArn:
    Type: String
    Description: A CodeConnections connection to GitHub whose status is Available.
    AllowedPattern: 'arn:aws[\w-]*:(codeconnections|codestar-connections):.+'
  Branch:
    Type: String
    Default: main
    AllowedPattern: '[\w./-]+'
  DomainName:
    Type: String
    Default: ''
    Description: Optional, like blog.example.com. It needs CertificateArn.
  CertificateArn:
    Type: String
    Default: ''
    Description: An ACM certificate for the domain. CloudFront takes one from us-east-1 only.
    AllowedPattern: '(arn:aws[\w-]*:acm:us-east-1:.+)?'
  DailyBuild:
    Type: String
    Default: ''
    Description: Optional. When to build so that scheduled posts appear, in UTC, like cron(5 0 * * ? *)
  ContactEmail:
    Type: String
    Default: ''
    Description: Optional. Adds the contact form's function at /_contact, and mails each message here. Confirm the mail from AWS within 48 hours.
    AllowedPattern: '([^\s@]+@[^\s@]+)?'

Rules:
  DomainNeedsCertificate:
    RuleCondition: !Not [!Equals [!Ref DomainName, '']]
    Assertions:
      - Assert: !Not [!Equals [!Ref CertificateArn, '']]
        AssertDescription: A domain needs a certificate.

Conditions:
  HasDomain: !Not [!Equals [!Ref DomainName, '']]
  HasDailyBuild: !Not [!Equals [!Ref DailyBuild, '']]
  HasContact: !Not [!Equals [!Ref ContactEmail, '']]

Resources:
  SiteBucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault: { SSEAlgorithm: AES256 }
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      VersioningConfiguration: { Status: Enabled }
      LifecycleConfiguration:
        Rules:
          - Status: Enabled
            NoncurrentVersionExpiration: { NoncurrentDays: 30 }
            ExpiredObjectDeleteMarker: true

  SiteBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref SiteBucket
      PolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Sid: CloudFrontReads
            Effect: Allow
            Principal: { Service: cloudfront.amazonaws.com }
            Action: s3:GetObject
            Resource: !Sub '${SiteBucket.Arn}/*'
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub 'arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}'
          - Sid: TheRecordIsPrivate
            Effect: Deny
            Principal: { Service: cloudfront.amazonaws.com }
            Action: s3:GetObject
            Resource: !Sub '${SiteBucket.Arn}/*.postfold/*'
          - Sid: OnlyOverTls
            Effect: Deny
            Principal: '*'
            Action: s3:*
            Resource: [!GetAtt SiteBucket.Arn, !Sub '${SiteBucket.Arn}/*']
            Condition:
              Bool: { aws:SecureTransport: 'false' }

  OriginAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        # These names are shared by all regions and can have 64 characters, so they take the stack's own id.
        Name: !Join ['-', [postfold, !Select [2, !Split ['/', !Ref AWS::StackId]]]]
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  CleanUrls:
    Type: AWS::CloudFront::Function
    Properties:
      Name: !Join ['-', [postfold, !Select [2, !Split ['/', !Ref AWS::StackId]]]]
      AutoPublish: true
      FunctionConfig:
        Comment: Maps clean URLs to their index.html and hides dot names.
        Runtime: cloudfront-js-2.0
      FunctionCode: |
        var FILE_ENDING = /\.(?:html|htm|css|js|mjs|map|json|xml|xsl|txt|md|csv|webmanifest|wasm|ico|svg|png|jpg|jpeg|gif|webp|avif|woff|woff2|ttf|otf|pdf|epub|zip|gz|tgz|mp3|m4a|ogg|wav|mp4|webm|mov|vtt|ics|pagefind|pf_meta|pf_index|pf_fragment|pf_filter)$/i;
        var HIDDEN = /(?:\/|%2f|\\|%5c)(?:\.|%2e)(?!well-known\/)/i;

        function handler(event) {
          var request = event.request;
          // S3 would read a plus as a space.
          var uri = request.uri.replace(/\+/g, '%2B');
          // No deploy writes this key, so the answer is the site's own 404.
          if (HIDDEN.test(uri)) uri = '/.not-found';
          else if (uri.endsWith('/')) uri += 'index.html';
          else if (!FILE_ENDING.test(uri) && !uri.includes('/.well-known/')) uri += '/index.html';
          request.uri = uri;
          return request;
        }

  Distribution:
    Type: AWS::CloudFront::Distribution
    Properties:
      DistributionConfig:
        Enabled: true
        HttpVersion: http2and3
        IPV6Enabled: true
        Aliases: !If [HasDomain, [!Ref DomainName], !Ref AWS::NoValue]
        ViewerCertificate: !If
          - HasDomain
          - AcmCertificateArn: !Ref CertificateArn
            SslSupportMethod: sni-only
            MinimumProtocolVersion: TLSv1.2_2021
          - CloudFrontDefaultCertificate: true
        Origins:
          - Id: site
            DomainName: !GetAtt SiteBucket.RegionalDomainName
            OriginAccessControlId: !GetAtt OriginAccess.Id
            S3OriginConfig: { OriginAccessIdentity: '' }
          - !If
            - HasContact
            - Id: contact
              DomainName: !Select [2, !Split ['/', !GetAtt ContactUrl.FunctionUrl]]
              CustomOriginConfig: { OriginProtocolPolicy: https-only, OriginSSLProtocols: [TLSv1.2] }
              OriginCustomHeaders:
                - { HeaderName: x-origin-key, HeaderValue: !Select [2, !Split ['/', !Ref AWS::StackId]] }
            - !Ref AWS::NoValue
        CacheBehaviors: !If
          - HasContact
          - - PathPattern: /_contact
              TargetOriginId: contact
              ViewerProtocolPolicy: https-only
              # CloudFront has no smaller set with POST in it.
              AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
              # AWS's managed CachingDisabled and AllViewerExceptHostHeader, which adds the viewer's address.
              CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad
              OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac
          - !Ref AWS::NoValue
        DefaultCacheBehavior:
          TargetOriginId: site
          ViewerProtocolPolicy: redirect-to-https
          Compress: true
          # AWS's managed CachingOptimized and SecurityHeadersPolicy.
          CachePolicyId: 658327ea-f89d-4fab-a63d-7e88639e58f6
          ResponseHeadersPolicyId: 67f7725c-6f97-4210-82d7-5512b31e9d03
          FunctionAssociations:
            - EventType: viewer-request
              FunctionARN: !GetAtt CleanUrls.FunctionMetadata.FunctionARN
        # CloudFront may not list the bucket, so S3 answers 403 for a key that it lacks.
        CustomErrorResponses:
          - { ErrorCode: 403, ResponseCode: 404, ResponsePagePath: /404.html, ErrorCachingMinTTL: 10 }
          - { ErrorCode: 404, ResponseCode: 404, ResponsePagePath: /404.html, ErrorCachingMinTTL: 10 }

  CacheBucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault: { SSEAlgorithm: AES256 }
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      LifecycleConfiguration:
        Rules:
          - Status: Enabled
            ExpirationInDays: 60
            AbortIncompleteMultipartUpload: { DaysAfterInitiation: 1 }

  BuildLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: 30

  BuildRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Effect: Allow
            Principal: { Service: codebuild.amazonaws.com }
            Action: sts:AssumeRole
      Policies:
        - PolicyName: build-and-deploy
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !GetAtt SiteBucket.Arn
              - Effect: Allow
                Action: [s3:PutObject, s3:DeleteObject]
                Resource: !Sub '${SiteBucket.Arn}/*'
              - Effect: Allow
                Action: s3:GetObject
                Resource: !Sub '${SiteBucket.Arn}/*.postfold/*'
              - Effect: Allow
                Action: cloudfront:CreateInvalidation
                Resource: !Sub 'arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}'
              - Effect: Allow
                Action: [s3:GetObject, s3:GetObjectVersion, s3:PutObject]
                Resource: !Sub '${CacheBucket.Arn}/*'
              - Effect: Allow
                Action: [s3:GetBucketAcl, s3:GetBucketLocation]
                Resource: !GetAtt CacheBucket.Arn
              - Effect: Allow
                Action: [logs:CreateLogGroup, logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt BuildLogs.Arn
              - Effect: Allow
                Action:
                  - codeconnections:GetConnection
                  - codeconnections:GetConnectionToken
                  - codeconnections:UseConnection
                  - codestar-connections:GetConnection
                  - codestar-connections:GetConnectionToken
                  - codestar-connections:UseConnection
                Resource: !Ref ConnectionArn

  Build:
    Type: AWS::CodeBuild::Project
    Properties:
      ServiceRole: !GetAtt BuildRole.Arn
      TimeoutInMinutes: 30
      Artifacts: { Type: NO_ARTIFACTS }
      Cache: { Type: S3, Location: !Sub '${CacheBucket}/build' }
      LogsConfig:
        CloudWatchLogs: { Status: ENABLED, GroupName: !Ref BuildLogs }
      Environment:
        Type: LINUX_CONTAINER
        ComputeType: BUILD_GENERAL1_SMALL
        Image: aws/codebuild/standard:7.0
        EnvironmentVariables:
          - { Name: BUCKET_NAME, Value: !Ref SiteBucket }
          - { Name: DISTRIBUTION_ID, Value: !Ref Distribution }
      SourceVersion: !Ref Branch
      Source:
        Type: GITHUB
        Location: !Ref Repository
        Auth: { Type: CODECONNECTIONS, Resource: !Ref ConnectionArn }
        # Fetch the whole history, because a post with no date takes the date of its first commit.
        GitCloneDepth: 0
      Triggers:
        Webhook: true
        FilterGroups:
          - - { Type: EVENT, Pattern: PUSH }
            - { Type: HEAD_REF, Pattern: !Sub '^refs/heads/${Branch}$' }

  DailyRole:
    Type: AWS::IAM::Role
    Condition: HasDailyBuild
    Properties:
      AssumeRolePolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Effect: Allow
            Principal: { Service: events.amazonaws.com }
            Action: sts:AssumeRole
      Policies:
        - PolicyName: start-build
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - Effect: Allow
                Action: codebuild:StartBuild
                Resource: !GetAtt Build.Arn

  DailyRule:
    Type: AWS::Events::Rule
    Condition: HasDailyBuild
    Properties:
      ScheduleExpression: !Ref DailyBuild
      Targets:
        - Id: build
          Arn: !GetAtt Build.Arn
          RoleArn: !GetAtt DailyRole.Arn

  MessageBucket:
    Type: AWS::S3::Bucket
    Condition: HasContact
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault: { SSEAlgorithm: AES256 }
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true

  ContactTopic:
    Type: AWS::SNS::Topic
    Condition: HasContact
    Properties:
      Subscription:
        - { Protocol: email, Endpoint: !Ref ContactEmail }

  ContactLogs:
    Type: AWS::Logs::LogGroup
    Condition: HasContact
    Properties:
      RetentionInDays: 30

  ContactRole:
    Type: AWS::IAM::Role
    Condition: HasContact
    Properties:
      AssumeRolePolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Effect: Allow
            Principal: { Service: lambda.amazonaws.com }
            Action: sts:AssumeRole
      Policies:
        # The function can count and add messages, but not read them.
        - PolicyName: take-messages
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - { Effect: Allow, Action: s3:ListBucket, Resource: !GetAtt MessageBucket.Arn }
              - { Effect: Allow, Action: s3:PutObject, Resource: !Sub '${MessageBucket.Arn}/*' }
              - { Effect: Allow, Action: sns:Publish, Resource: !Ref ContactTopic }
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt ContactLogs.Arn

  # The URL is open to all, as a signed request from CloudFront needs a hash of its body, which a plain form can't send.
  # The function answers only requests with the key that CloudFront adds.
  ContactUrl:
    Type: AWS::Lambda::Url
    Condition: HasContact
    Properties:
      TargetFunctionArn: !GetAtt ContactFunction.Arn
      AuthType: NONE

  ContactUrlPermission:
    Type: AWS::Lambda::Permission
    Condition: HasContact
    Properties:
      FunctionName: !Ref ContactFunction
      Action: lambda:InvokeFunctionUrl
      Principal: '*'
      FunctionUrlAuthType: NONE

  ContactInvokePermission:
    Type: AWS::Lambda::Permission
    Condition: HasContact
    Properties:
      FunctionName: !Ref ContactFunction
      Action: lambda:InvokeFunction
      Principal: '*'
      InvokedViaFunctionUrl: true

  ContactFunction:
    Type: AWS::Lambda::Function
    Condition: HasContact
    Properties:
      Runtime: nodejs24.x
      Handler: index.handler
      Role: !GetAtt ContactRole.Arn
      MemorySize: 256
      Timeout: 10
      LoggingConfig: { LogGroup: !Ref ContactLogs }
      Environment:
        Variables:
          BUCKET: !Ref MessageBucket
          TOPIC: !Ref ContactTopic
          ORIGIN_KEY: !Select [2, !Split ['/', !Ref AWS::StackId]]
      Code:
        # Made from Postfold's scripts/contact/, which "dev" and "preview" run too.
        ZipFile: |
          "use strict";
          var __defProp = Object.defineProperty;
          var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
          var __getOwnPropNames = Object.getOwnPropertyNames;
          var __hasOwnProp = Object.prototype.hasOwnProperty;
          var __export = (target, all) => {
            for (var name in all)
              __defProp(target, name, { get: all[name], enumerable: true });
          };
          var __copyProps = (to, from, except, desc) => {
            if (from && typeof from === "object" || typeof from === "function") {
              for (let key of __getOwnPropNames(from))
                if (!__hasOwnProp.call(to, key) && key !== except)
                  __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
            }
            return to;
          };
          var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

          // scripts/contact/on-aws.ts
          var on_aws_exports = {};
          __export(on_aws_exports, {
            handler: () => handler
          });
          module.exports = __toCommonJS(on_aws_exports);
          var import_client_s3 = require("@aws-sdk/client-s3");
          var import_client_sns = require("@aws-sdk/client-sns");

          // scripts/contact/handler.ts
          var import_node_crypto = require("node:crypto");

          // scripts/contact/form.ts
          var FIELD_LIMITS = { name: 200, email: 254, message: 1e4 };
          var HONEYPOT = "_gotcha";
          var SENT_ANCHOR = "message-sent";

          // scripts/contact/handler.ts
          var MAX_BODY_BYTES = 1e5;
          var MAX_HOURLY_FROM_ONE_SENDER = 5;
          var MAX_HOURLY_IN_TOTAL = 30;
          var MAX_PAGE_LENGTH = 1e3;
          var SAFETY_HEADERS = {
            "cache-control": "no-store",
            "x-content-type-options": "nosniff",
            "content-security-policy": "default-src 'none'"
          };
          var UNSAFE_CHARACTER = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;
          function escapeHtml(text) {
            return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
          }
          function sanitize(text) {
            return (text ?? "").replace(/\r\n?/g, "\n").replace(UNSAFE_CHARACTER, "\uFFFD").trim();
          }
          function sanitizeLine(text) {
            return sanitize(text).replace(/\s+/g, " ");
          }
          function wantsJson({ headers }) {
            return headers.accept?.includes("application/json") ?? false;
          }
          function renderPage(text, unsentMessage) {
            const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${text}</title>`;
            const textArea = `<textarea readonly rows="12" cols="36">
          ${escapeHtml(unsentMessage)}</textarea>`;
            const copy = unsentMessage && `<p><label>Go back to try again. This is what you wrote:<br>${textArea}</label>`;
            return `<!doctype html><html lang="en">${head}<main><h1>${text}</h1>${copy}</main></html>`;
          }
          function respond(request, statusCode, text, unsentMessage = "") {
            if (wantsJson(request)) {
              const body2 = JSON.stringify({ ok: statusCode === 200, text });
              return { statusCode, headers: { ...SAFETY_HEADERS, "content-type": "application/json" }, body: body2 };
            }
            const body = renderPage(text, unsentMessage);
            return { statusCode, headers: { ...SAFETY_HEADERS, "content-type": "text/html; charset=utf-8" }, body };
          }
          function respondWithSuccess(request, page) {
            const response = respond(request, 200, "Thank you. Your message was sent.");
            if (!page || wantsJson(request)) return response;
            return {
              ...response,
              statusCode: 303,
              headers: { ...response.headers, location: `${page}#${SENT_ANCHOR}` }
            };
          }
          function findFormPage(referer = "") {
            if (!URL.canParse(referer)) return void 0;
            return new URL(referer).pathname.replace(/^\/*/, "/").slice(0, MAX_PAGE_LENGTH);
          }
          function findValidationError(fields) {
            const isTooLong = Object.entries(FIELD_LIMITS).some(
              ([name, limit]) => fields[name].length > limit
            );
            if (isTooLong) return "The message is too long.";
            if (fields.name === "" || fields.message === "") return "A name and a message are needed.";
            return /^[^\s@]+@[^\s@]+$/.test(fields.email) ? void 0 : "That is no mail address.";
          }
          var HOUR_LENGTH = "20300102-03".length;
          var SENDER_HASH_OFFSET = "20300102-030405-".length;
          function createMessageId(isoDate, sender) {
            const time = isoDate.replace(/[-:]|\..*/g, "").replace("T", "-");
            const hour = time.slice(0, HOUR_LENGTH);
            const senderHash = (0, import_node_crypto.createHash)("sha256").update(`${hour}${sender}`).digest("hex").slice(0, 4);
            return { id: `${time}-${senderHash}${(0, import_node_crypto.randomBytes)(3).toString("hex")}`, hour, senderHash };
          }
          async function isOverRateLimit(inbox2, { hour, senderHash }) {
            const ids = await inbox2.list(hour);
            const idsOfSender = ids.filter((id) => id.startsWith(senderHash, SENDER_HASH_OFFSET));
            return ids.length >= MAX_HOURLY_IN_TOTAL || idsOfSender.length >= MAX_HOURLY_FROM_ONE_SENDER;
          }
          async function handleContact(request, inbox2, now = /* @__PURE__ */ new Date()) {
            const { method, headers, body, sender } = request;
            if (method !== "POST") return respond(request, 405, "This address only takes the contact form.");
            const isFormData = headers["content-type"]?.startsWith("application/x-www-form-urlencoded");
            if (!isFormData || headers["sec-fetch-site"] === "cross-site")
              return respond(request, 400, "This did not come from the site's form.");
            if (body.length > MAX_BODY_BYTES) return respond(request, 413, "The message is too long.");
            const form = new URLSearchParams(body);
            const page = findFormPage(headers.referer);
            if (form.get(HONEYPOT)) return respondWithSuccess(request, page);
            const fields = {
              name: sanitizeLine(form.get("name")),
              email: sanitize(form.get("email")),
              message: sanitize(form.get("message"))
            };
            const validationError = findValidationError(fields);
            if (validationError) return respond(request, 400, validationError, fields.message);
            const date = now.toISOString();
            const messageId = createMessageId(date, sender);
            const message = { id: messageId.id, date, ...fields, page };
            try {
              if (await isOverRateLimit(inbox2, messageId))
                return respond(
                  request,
                  429,
                  "Too many messages have come in. Please try again in an hour.",
                  fields.message
                );
              await inbox2.store(message);
            } catch (cause) {
              inbox2.report?.(cause);
              return respond(request, 500, "The message could not be stored.", fields.message);
            }
            await inbox2.notify?.(message).catch((cause) => inbox2.report?.(cause));
            return respondWithSuccess(request, page);
          }
          function formatMessage({ id, date, name, email, message, page }) {
            const headers = { From: `${name} <${email}>`, Date: date, Page: page ?? "", Id: id };
            const headerLines = Object.entries(headers).map(([key, value]) => `${key}: ${sanitizeLine(value)}`);
            const quotedText = sanitize(message).replace(/^/gm, "> ");
            return `${headerLines.join("\n")}

          ${quotedText}`;
          }

          // scripts/contact/on-aws.ts
          var { BUCKET: Bucket, TOPIC: TopicArn, ORIGIN_KEY = "" } = process.env;
          var s3 = new import_client_s3.S3Client();
          var sns = new import_client_sns.SNSClient();
          var inbox = {
            async list(prefix) {
              const { Contents = [] } = await s3.send(new import_client_s3.ListObjectsV2Command({ Bucket, Prefix: prefix }));
              return Contents.map(({ Key = "" }) => Key);
            },
            store: (message) => s3.send(
              new import_client_s3.PutObjectCommand({
                Bucket,
                Key: `${message.id}.json`,
                Body: JSON.stringify(message),
                ContentType: "application/json"
              })
            ),
            report: (cause) => process.stderr.write(`${String(cause)}
          `),
            // A visitor can't inject headers or markup, because the subject is fixed and SNS sends plain text.
            notify: (message) => sns.send(
              new import_client_sns.PublishCommand({
                TopicArn,
                Subject: "A message from your contact form",
                Message: formatMessage(message)
              })
            )
          };
          function toSenderAddress(addressAndPort) {
            const groups = addressAndPort.split(":").slice(0, -1);
            return groups.slice(0, 4).join(":");
          }
          async function handler({
            headers,
            body = "",
            isBase64Encoded,
            requestContext
          }) {
            if (ORIGIN_KEY === "" || headers["x-origin-key"] !== ORIGIN_KEY)
              return { statusCode: 401, headers: {}, body: "" };
            const address = toSenderAddress(headers["cloudfront-viewer-address"] ?? "");
            const text = Buffer.from(body, isBase64Encoded ? "base64" : "utf8").toString();
            return handleContact(
              { method: requestContext.http.method, headers, body: text, sender: ORIGIN_KEY + address },
              inbox
            );
          }
          // Annotate the CommonJS export names for ESM import in node:
          0 && (module.exports = {
            handler
          });

Outputs:
  MessageBucketName:
    Condition: HasContact
    Description: For "contact.bucket" in the config.
    Value: !Ref MessageBucket
  BucketName:
    Value: !Ref SiteBucket
  DistributionId:
    Value: !Ref Distribution
  DistributionDomain:
    Description: The site's address, or what the domain's DNS record points at.
    Value: !GetAtt Distribution.DomainName
  ProjectName:
    Value: !Ref Build
